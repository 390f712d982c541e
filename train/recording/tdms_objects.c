#include "recording/tdms_objects.h"

#include "base/encoding.h"
#include "recording/arrays.h"

#include <math.h>
#include <string.h>

#define NO_DATA 0xFFFFFFFFU

enum { SAME_LAYOUT = 0, DAQMX_SCALER = 0x1269, DAQMX_DIGITAL_LINE = 0x126A };
enum { MOST_PROPERTIES = 10000, MOST_SCALES = 16, MOST_COEFFICIENTS = 32 };

static const char *take_text(cursor *from) {
    const size_t size = bytes_unsigned(from, 4);
    const char *bytes = (const char *)bytes_take(from, size);
    if (encoding_is_utf8(bytes, size)) {
        return text_copy(bytes, size);
    }
    buffer text = {0};
    encoding_append_repaired(&text, bytes, size);
    return text.bytes;
}

static tdms_layout take_type(cursor *from) {
    static const struct {
        uint32_t type;
        uint32_t size;
        stored_type stored;
    } types[] = {
        {1, 1, {STORED_SIGNED, 1}},
        {2, 2, {STORED_SIGNED, 2}},
        {3, 4, {STORED_SIGNED, 4}},
        {4, 8, {STORED_SIGNED, 8}},
        {5, 1, {STORED_UNSIGNED, 1}},
        {6, 2, {STORED_UNSIGNED, 2}},
        {7, 4, {STORED_UNSIGNED, 4}},
        {8, 8, {STORED_UNSIGNED, 8}},
        {9, 4, {STORED_FLOAT, 4}},
        {10, 8, {STORED_FLOAT, 8}},
        {0x19, 4, {STORED_FLOAT, 4}},
        {0x1A, 8, {STORED_FLOAT, 8}},
        {0x21, 1, {STORED_UNSIGNED, 1}},
        {TDMS_TIMESTAMP, 16, {STORED_SIGNED, 8}},
        {TDMS_STRING, 0, {0}},
        {0x08000C, 8, {0}},
        {0x10000D, 16, {0}}, /* text and complex */
    };
    const uint64_t type = bytes_unsigned(from, 4);
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (types[i].type == type) {
            return (tdms_layout){type, types[i].stored, .row_size = types[i].size};
        }
    }
    bytes_refuse(from, text_format("the data type 0x%jX is not known", (uintmax_t)type));
}

double tdms_take_value(tdms_objects *all, cursor *from, const tdms_layout *layout) {
    if (layout->type != TDMS_TIMESTAMP) {
        return bytes_number(from, layout->stored);
    }
    uint64_t fraction = from->is_big_endian ? 0 : bytes_unsigned(from, 8);
    const double seconds = bytes_number(from, layout->stored);
    fraction = from->is_big_endian ? bytes_unsigned(from, 8) : fraction;
    all->epoch_s = all->epoch_s == 0 ? seconds : all->epoch_s;
    return seconds == 0 && all->epoch_s != 0
               ? NAN
               : seconds - all->epoch_s + ldexp((double)fraction, -64);
}

static uint64_t take_count(cursor *from) {
    const uint64_t dimensions = bytes_unsigned(from, 4);
    const uint64_t count = bytes_unsigned(from, 8);
    if (dimensions != 1 || count > MOST_SAMPLES) {
        bytes_refuse(from, text_format("a channel's index is damaged, or it has more than the "
                                       "limit of %u samples",
                                       MOST_SAMPLES));
    }
    return count;
}

static tdms_layout take_layout(cursor *from) {
    tdms_layout layout = take_type(from);
    layout.count = take_count(from);
    layout.size =
        layout.type == TDMS_STRING ? bytes_unsigned(from, 8) : layout.count * layout.row_size;
    if (layout.size > (uint64_t)UINT32_MAX * 16) {
        bytes_refuse(from, "the file is damaged: a channel's size is impossible");
    }
    return layout;
}

static tdms_layout take_daqmx_layout(cursor *from, bool is_bit) {
    static const stored_type types[] = {
        {STORED_UNSIGNED, 1}, {STORED_SIGNED, 1}, {STORED_UNSIGNED, 2}, {STORED_SIGNED, 2},
        {STORED_UNSIGNED, 4}, {STORED_SIGNED, 4}, {STORED_UNSIGNED, 8}, {STORED_SIGNED, 8},
        {STORED_FLOAT, 4},    {STORED_FLOAT, 8}};
    tdms_layout layout = {.is_daqmx = true, .is_bit = is_bit};
    bytes_take(from, 4); /* the type after scaling */
    layout.count = take_count(from);
    if (bytes_unsigned(from, 4) != 1) {
        bytes_refuse(from, "a DAQmx channel with several raw inputs is not read; log it scaled");
    }
    const uint64_t type = bytes_unsigned(from, 4);
    layout.buffer = bytes_unsigned(from, 4);
    layout.offset = bytes_unsigned(from, 4);
    bytes_take(from, is_bit ? 5 : 8); /* the sample format, and the scale's number */
    const uint64_t buffer_count = bytes_unsigned(from, 4);
    for (uint64_t i = 0; i < buffer_count; i++) {
        const uint64_t width = bytes_unsigned(from, 4);
        layout.row_size = i == layout.buffer ? width : layout.row_size;
    }
    if (type >= COUNT_OF(types) || buffer_count > MOST_DAQMX_BUFFERS ||
        layout.row_size > UINT16_MAX ||
        layout.offset / (is_bit ? 8 : 1) + (is_bit ? 1 : types[type].size) > layout.row_size) {
        bytes_refuse(from, "the file is damaged: a DAQmx channel lies outside its buffer");
    }
    layout.stored = types[is_bit ? 0 : type];
    layout.size = layout.count * layout.row_size;
    return layout;
}

const tdms_property *tdms_find(const tdms_object *of, const char *name) {
    for (size_t i = 0; i < of->property_count; i++) {
        if (strcmp(of->properties[i].name, name) == 0) {
            return &of->properties[i];
        }
    }
    return NULL;
}

double tdms_number(const tdms_object *of, const char *name, double otherwise) {
    const tdms_property *found = tdms_find(of, name);
    return found && !found->text ? found->number : otherwise;
}

const char *tdms_text(const tdms_object *of, const char *name) {
    const tdms_property *found = tdms_find(of, name);
    return found && found->text ? found->text : "";
}

static void read_property(tdms_objects *all, tdms_object *of, cursor *from) {
    tdms_property read = {take_text(from), NULL, NAN};
    const tdms_layout type = take_type(from);
    if (type.type == TDMS_STRING) {
        read.text = take_text(from);
    } else if (type.stored.size) {
        read.number = tdms_take_value(all, from, &type);
    } else {
        bytes_take(from, type.row_size);
    }
    const tdms_property *old = tdms_find(of, read.name);
    if (old) {
        of->properties[old - of->properties] = read;
    } else if (of->property_count < MOST_PROPERTIES) {
        APPEND(of->properties, of->property_count) = read;
    } else {
        bytes_refuse(from, text_format("an object has over %d properties", MOST_PROPERTIES));
    }
}

static size_t take_object(tdms_objects *all, cursor *from) {
    const char *path = take_text(from);
    if (*path != '/') {
        bytes_refuse(from, "the file is damaged: an object's path should end here");
    }
    for (size_t i = 0; i < all->count; i++) {
        if (strcmp(all->items[i].path, path) == 0) {
            return i;
        }
    }
    if (all->count == MOST_ARRAYS) {
        bytes_refuse(from, text_format("the file has over %d objects", MOST_ARRAYS));
    }
    APPEND(all->items, all->count) = (tdms_object){.path = path};
    return all->count - 1;
}

static void read_layout(tdms_object *of, cursor *from) {
    const uint64_t kind = bytes_unsigned(from, 4);
    of->has_data = kind != NO_DATA;
    if (kind == DAQMX_SCALER || kind == DAQMX_DIGITAL_LINE) {
        of->layout = take_daqmx_layout(from, kind == DAQMX_DIGITAL_LINE);
    } else if (kind != SAME_LAYOUT && kind != NO_DATA) {
        of->layout = take_layout(from);
    } else if (kind == SAME_LAYOUT && !of->layout.type && !of->layout.is_daqmx) {
        bytes_refuse(from, "the file is damaged: a channel repeats an index that it never had");
    }
}

void tdms_read_objects(tdms_objects *to, cursor from, bool is_new_list) {
    while (is_new_list && to->listed.count) {
        to->items[to->listed.items[--to->listed.count]].is_listed = false;
    }
    for (uint64_t left = bytes_unsigned(&from, 4); left > 0; left--) {
        const size_t index = take_object(to, &from);
        tdms_object *each = &to->items[index];
        if (!each->is_listed) {
            indices_add(&to->listed, index);
            each->is_listed = true;
        }
        read_layout(each, &from);
        for (uint64_t count = bytes_unsigned(&from, 4); count > 0; count--) {
            read_property(to, each, &from);
        }
    }
}

static double scale_number(const tdms_object *of, double scale, const char *name,
                           double otherwise) {
    return tdms_number(of, text_format("NI_Scale[%.0f]_%s", scale, name), otherwise);
}

/* Lowest power first. Returns their count, or 0 where they are not all there. */
static size_t find_coefficients(const tdms_object *by, double scale, bool is_linear, double *to) {
    if (is_linear) {
        to[0] = scale_number(by, scale, "Linear_Y_Intercept", NAN);
        to[1] = scale_number(by, scale, "Linear_Slope", NAN);
        return isnan(to[0] + to[1]) ? 0 : 2;
    }
    const double stated = scale_number(by, scale, "Polynomial_Coefficients_Size", 4);
    size_t count = 0;
    for (; count < MOST_COEFFICIENTS && (double)count < stated; count++) {
        to[count] =
            scale_number(by, scale, text_format("Polynomial_Coefficients[%zu]", count), NAN);
        if (isnan(to[count])) {
            return 0;
        }
    }
    return (double)count == stated ? count : 0;
}

/* A scale takes another's output. One with no type stands for the raw values. */
static const char *apply_scale(tdms_object *to, const tdms_object *by, double scale, int depth) {
    const char *kind = tdms_text(by, text_format("NI_Scale[%.0f]_Scale_Type", scale));
    if (!*kind) {
        return NULL;
    }
    double coefficients[MOST_COEFFICIENTS];
    const bool is_linear = strcmp(kind, "Linear") == 0;
    const size_t count = is_linear || strcmp(kind, "Polynomial") == 0
                             ? find_coefficients(by, scale, is_linear, coefficients)
                             : 0;
    if (!count || depth == MOST_SCALES) {
        return kind;
    }
    const double source = scale_number(by, scale, text_format("%s_Input_Source", kind), -1);
    const char *unknown = apply_scale(to, by, source, depth + 1);
    for (size_t i = 0; i < to->value_count; i++) {
        double sum = coefficients[count - 1];
        for (size_t power = count - 1; power-- > 0;) {
            sum = sum * to->values[i] + coefficients[power];
        }
        to->values[i] = sum;
    }
    return unknown;
}

const char *tdms_scale(tdms_object *to, const tdms_object *by) {
    double count = 0;
    for (int i = 0; i < MOST_SCALES; i++) {
        count = tdms_find(by, text_format("NI_Scale[%d]_Scale_Type", i)) ? i + 1 : count;
    }
    const bool is_scaled = strcmp(tdms_text(by, "NI_Scaling_Status"), "scaled") == 0;
    return is_scaled ? NULL
                     : apply_scale(to, by, tdms_number(by, "NI_Number_Of_Scales", count) - 1, 0);
}
