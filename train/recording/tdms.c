/* LabVIEW's TDMS: segments, each of a lead-in, metadata, and chunks of raw data. */
#include "base/text.h"
#include "recording/arrays.h"
#include "recording/tdms_objects.h"

#include <math.h>
#include <string.h>

enum { LEAD_IN_BYTES = 28, TAG_BYTES = 4 };
enum {
    HAS_METADATA = 1 << 1,
    HAS_NEW_LIST = 1 << 2,
    HAS_RAW_DATA = 1 << 3,
    IS_INTERLEAVED = 1 << 5,
    IS_BIG_ENDIAN = 1 << 6
};

static const char tag[] = "TDSm";

typedef struct {
    tdms_objects objects;
    array_list arrays;
} tdms_reader;

/* A channel's values in a chunk: one in each row of a block. */
typedef struct {
    tdms_object *of;
    uint64_t block_at;
    uint64_t row_size;
    uint64_t offset;
} placement;

typedef struct {
    placement *items;
    size_t count;
    uint64_t size;
} chunk_plan;

static bool detect_tdms(lines *file) {
    return lines_start_with(file, tag) || lines_start_with(file, "TDSh");
}

static void place_in_buffers(chunk_plan *plan, const cursor *data) {
    uint64_t starts[MOST_DAQMX_BUFFERS + 1] = {0};
    for (size_t i = 0; i < plan->count; i++) {
        const tdms_layout *each = &plan->items[i].of->layout;
        if (!each->is_daqmx) {
            bytes_refuse(data, "the file is damaged: a segment mixes DAQmx data with other data");
        }
        starts[each->buffer + 1] = MAX(starts[each->buffer + 1], each->size);
    }
    for (size_t i = 1; i < COUNT_OF(starts); i++) {
        starts[i] += starts[i - 1];
    }
    for (placement *each = plan->items; each < plan->items + plan->count; each++) {
        const tdms_layout *layout = &each->of->layout;
        each->block_at = starts[layout->buffer];
        each->offset = layout->offset / (layout->is_bit ? 8 : 1);
    }
    plan->size = starts[MOST_DAQMX_BUFFERS];
}

static void interleave(chunk_plan *plan, const cursor *data) {
    uint64_t row_size = 0;
    for (placement *each = plan->items; each < plan->items + plan->count; each++) {
        if (!each->row_size || each->of->layout.count != plan->items->of->layout.count) {
            bytes_refuse(data, "the file is damaged: these channels cannot be interleaved");
        }
        each->offset = row_size;
        row_size += each->row_size;
    }
    for (placement *each = plan->items; each < plan->items + plan->count; each++) {
        each->block_at = 0;
        each->row_size = row_size;
    }
}

static chunk_plan plan_chunk(const tdms_objects *all, const cursor *data, bool is_interleaved) {
    chunk_plan plan = {NEW(placement, all->listed.count), 0, 0};
    bool has_daqmx = false;
    for (size_t i = 0; i < all->listed.count; i++) {
        tdms_object *each = &all->items[all->listed.items[i]];
        if (each->has_data && each->layout.size) {
            plan.items[plan.count++] = (placement){each, plan.size, each->layout.row_size, 0};
            plan.size += each->layout.size;
            has_daqmx |= each->layout.is_daqmx;
        }
    }
    if (has_daqmx) {
        place_in_buffers(&plan, data);
    } else if (is_interleaved && plan.count > 1) {
        interleave(&plan, data);
    }
    return plan;
}

static void read_values(tdms_reader *to, const placement *place, cursor chunk) {
    tdms_object *of = place->of;
    const size_t size = chunk.end - chunk.at;
    if (!of->layout.stored.size || place->block_at >= size) {
        return;
    }
    const size_t count = MIN(of->layout.count, (size - place->block_at) / place->row_size);
    arrays_count(&to->arrays, of->path, count, 1);
    const size_t first = chunk.at + place->block_at + place->offset;
    for (size_t i = 0; i < count; i++) {
        chunk.at = first + i * place->row_size;
        APPEND(of->values, of->value_count) =
            of->layout.is_bit ? (double)(bytes_unsigned(&chunk, 1) >> of->layout.offset % 8 & 1)
                              : tdms_take_value(&to->objects, &chunk, &of->layout);
    }
}

static bool starts_segment(const cursor *at) {
    return memcmp(at->bytes + at->at, tag, MIN(TAG_BYTES, at->end - at->at)) == 0;
}

static void read_chunks(tdms_reader *to, cursor data, bool is_interleaved, bool is_finished) {
    const chunk_plan plan = plan_chunk(&to->objects, &data, is_interleaved);
    const size_t rest = plan.size ? (data.end - data.at) % plan.size : data.end - data.at;
    const bool is_one_block = plan.count && plan.items[plan.count - 1].block_at == 0;
    const uint64_t row_size = is_one_block ? plan.items->row_size : 0;
    if (is_finished && rest && (!row_size || rest % row_size)) {
        bytes_refuse(&data, "the file is damaged: a segment's size does not fit its channels");
    }
    while (plan.size && data.at < data.end) {
        if (!is_finished && data.end - data.at >= LEAD_IN_BYTES && starts_segment(&data)) {
            bytes_refuse(&data, "the file is damaged: a segment starts inside the one before it");
        }
        cursor chunk = data;
        chunk.end = data.at + MIN(plan.size, data.end - data.at);
        for (size_t i = 0; i < plan.count; i++) {
            read_values(to, &plan.items[i], chunk);
        }
        data.at = chunk.end;
    }
    release(plan.items);
}

/* Returns false for a segment that was not finished. */
static bool read_segment(tdms_reader *to, cursor *file) {
    if (!starts_segment(file)) {
        bytes_refuse(file, file->at
                               ? "the file is damaged: a segment should start here"
                               : "is no TDMS file; for a .tdms_index, give the .tdms beside it");
    }
    if (file->end - file->at < LEAD_IN_BYTES) {
        return false;
    }
    cursor part = *file;
    bytes_take(&part, TAG_BYTES);
    const uint64_t contents = bytes_unsigned(&part, 4);
    part.is_big_endian = contents & IS_BIG_ENDIAN;
    bytes_take(&part, 4); /* the version */
    const uint64_t size = bytes_unsigned(&part, 8);
    const uint64_t metadata_size = bytes_unsigned(&part, 8);
    if (metadata_size > size) {
        bytes_refuse(file, "the file is damaged: a segment's metadata is longer than the segment");
    }
    if (metadata_size > part.end - part.at) {
        return false;
    }
    const bool is_finished = size <= part.end - part.at;
    file->at = is_finished ? part.at + size : file->end;
    part.end = part.at + metadata_size;
    if (contents & HAS_METADATA) {
        tdms_read_objects(&to->objects, part, contents & HAS_NEW_LIST);
    }
    part.at = part.end;
    part.end = file->at;
    if (contents & HAS_RAW_DATA) {
        read_chunks(to, part, contents & IS_INTERLEAVED, is_finished);
    }
    return is_finished;
}

/* Where the last name of a path such as /'group'/'it''s' starts, at its slash. */
static size_t group_length(const char *path) {
    size_t length = 0;
    bool is_quoted = false;
    for (size_t i = 0; path[i]; i++) {
        is_quoted ^= path[i] == '\'';
        length = path[i] == '/' && !is_quoted ? i : length;
    }
    return length;
}

static const char *unquoted(const char *path) {
    buffer name = {0};
    buffer_append(&name, "", 0);
    bool is_quoted = false;
    for (const char *at = path + 1; *at; at++) {
        const bool is_mark = *at == '\'' && (!is_quoted || *++at != '\'');
        at -= is_mark && is_quoted;
        is_quoted ^= is_mark;
        buffer_append(&name, at, !is_mark);
    }
    return name.bytes;
}

/* The channel, else its group, else the file: the first that has the property. */
static const tdms_object *holder(const tdms_objects *all, const tdms_object *of, const char *name) {
    const char *paths[] = {of->path, text_copy(of->path, group_length(of->path)), "/"};
    for (size_t p = 0; p < COUNT_OF(paths); p++) {
        for (size_t i = 0; i < all->count; i++) {
            if (strcmp(all->items[i].path, paths[p]) == 0 && tdms_find(&all->items[i], name)) {
                return &all->items[i];
            }
        }
    }
    return of;
}

static void add_channel(tdms_reader *to, tdms_object *of, const char *name, double earliest_s) {
    const char *unknown = tdms_scale(of, holder(&to->objects, of, "NI_Number_Of_Scales"));
    if (unknown) {
        warn("%s: \"%s\" is left out: kerf cannot apply its %s scale; log it scaled",
             to->arrays.path, name, unknown);
        return;
    }
    const char *unit = of->layout.type == TDMS_TIMESTAMP ? "s" : tdms_text(of, "unit_string");
    const double delay_s = tdms_number(of, "wf_start_time", NAN) - earliest_s;
    arrays_add(
        &to->arrays,
        (named_array){{name, *unit ? unit : tdms_text(of, "NI_UnitDescription")},
                      of->values,
                      of->value_count,
                      1,
                      .step_s = name_step_s("wf_increment", tdms_number(of, "wf_increment", 0)),
                      .start_s =
                          tdms_number(of, "wf_start_offset", 0) + (isnan(delay_s) ? 0 : delay_s)});
}

/* A name holds its group only where the file has channels in several. */
static void add_channels(tdms_reader *to) {
    if (!to->objects.count) {
        return;
    }
    tdms_object *const end = to->objects.items + to->objects.count;
    const char *first = NULL;
    bool has_one_group = true;
    double earliest_s = NAN;
    for (const tdms_object *each = to->objects.items; each < end; each++) {
        if (each->value_count) {
            first = first ? first : each->path;
            has_one_group &= strncmp(first, each->path, group_length(first) + 1) == 0;
            earliest_s = fmin(earliest_s, tdms_number(each, "wf_start_time", NAN));
        }
    }
    for (tdms_object *each = to->objects.items; each < end; each++) {
        if (each->value_count) {
            const size_t skipped = has_one_group ? group_length(each->path) : 0;
            add_channel(to, each, unquoted(each->path + skipped), earliest_s);
        }
    }
}

static void report_unfinished(const tdms_reader *from, size_t segment_at) {
    size_t whole = SIZE_MAX;
    for (size_t i = 0; i < from->objects.count; i++) {
        const size_t count = from->objects.items[i].value_count;
        whole = count ? MIN(whole, count) : whole;
    }
    if (whole == SIZE_MAX) {
        fail("%s: byte %zu: the file is cut off before its first value", from->arrays.path,
             segment_at);
    }
    warn("%s: byte %zu: the last segment is unfinished; its whole values are used, which gives "
         "the shortest channel %zu",
         from->arrays.path, segment_at, whole);
}

static opened_table open_tdms(lines *file) {
    cursor whole = bytes_map(lines_path(file));
    tdms_reader from = {.arrays = {lines_path(file), .may_be_ragged = true}};
    while (whole.at < whole.end) {
        const size_t segment_at = whole.at;
        if (!read_segment(&from, &whole)) {
            report_unfinished(&from, segment_at);
            break;
        }
    }
    add_channels(&from);
    return arrays_open(&from.arrays);
}

const file_format tdms_format = {"tdms", detect_tdms, open_tdms};
