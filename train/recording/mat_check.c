#include "recording/mat_check.h"

#ifdef KERF_MATIO_SONAME
#include "base/text.h"
#include "recording/arrays.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#define MOST_UNPACKED_BYTES 4000000000U

enum { MOST_ITEMS = 1000000, MOST_RANK = 64 };
enum { HEADER_BYTES = 128, TAG_BYTES = 8, MOST_PACKING_RATIO = 1032 };
enum { TYPE_INT32 = 5, TYPE_UINT32, TYPE_MATRIX = 14, TYPE_COMPRESSED = 15 };
enum { CLASS_CELL = 1, CLASS_STRUCT, CLASS_DOUBLE = 6, CLASS_UINT64 = 15 };

typedef struct {
    uint64_t type;
    cursor body;
} element;

/* What the file has held so far. matio makes a double of a stored byte, and far more of a cell. */
typedef struct {
    array_list samples;
    size_t item_count;
    size_t unpacked_bytes;
} totals;

static element take_element(cursor *from) {
    const uint64_t tag = bytes_unsigned(from, 4);
    const bool is_small = tag >> 16 != 0;
    const uint64_t size = is_small ? tag >> 16 : bytes_unsigned(from, 4);
    if (is_small && size > 4) {
        bytes_refuse(from, "the file is damaged: a tag should end here");
    }
    element taken = {tag & 0xFFFF, *from};
    bytes_take(from, size);
    taken.body.end = from->at;
    const uint64_t padding = is_small ? 4 - size : -size % 8;
    from->at += taken.type == TYPE_COMPRESSED ? 0 : MIN(padding, from->end - from->at);
    return taken;
}

/* matio takes these on trust, and would lose its place where they have another form. */
static cursor take_words(cursor *from, size_t least, size_t most) {
    const element taken = take_element(from);
    const size_t size = taken.body.end - taken.body.at;
    if ((taken.type != TYPE_INT32 && taken.type != TYPE_UINT32) || size % 4 || size / 4 < least ||
        size / 4 > most) {
        bytes_refuse(&taken.body,
                     "the file is damaged: an array's flags or sizes should stand here");
    }
    return taken.body;
}

static double item_count(cursor sizes) {
    double count = 1;
    while (sizes.at < sizes.end) {
        count *= (double)bytes_unsigned(&sizes, 4);
    }
    return count;
}

static void check_numbers(element numbers, double count) {
    static const size_t sizes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    const size_t size = numbers.type < COUNT_OF(sizes) ? sizes[numbers.type] : 0;
    if (!size || count * (double)size != (double)(numbers.body.end - numbers.body.at)) {
        bytes_refuse(&numbers.body, "the file is damaged: an array's size does not fit its data");
    }
}

static double field_count(cursor *from) {
    cursor name_size = take_words(from, 1, 1);
    const uint64_t size = bytes_unsigned(&name_size, 4);
    const cursor names = take_element(from).body;
    return size ? (double)(names.end - names.at) / (double)size : 0;
}

static void check_matrix(element matrix, size_t depth, totals *held) {
    cursor *from = &matrix.body;
    if (matrix.type != TYPE_MATRIX) {
        bytes_refuse(from, "the file is damaged: a variable should start here");
    }
    if (depth > MOST_NESTING) {
        bytes_refuse(from, text_format("structs nest deeper than the limit of %d", MOST_NESTING));
    }
    if (++held->item_count > MOST_ITEMS) {
        bytes_refuse(from, text_format("over the limit of %d cells and fields", MOST_ITEMS));
    }
    if (from->at == from->end) {
        return;
    }
    cursor flags = take_words(from, 2, 2);
    const uint64_t class = bytes_unsigned(&flags, 4) & 0xFF;
    if (class > CLASS_UINT64) {
        return;
    }
    double count = item_count(take_words(from, 2, MOST_RANK));
    const cursor name = take_element(from).body;
    if (class >= CLASS_DOUBLE && count > 0) {
        check_numbers(take_element(from), count);
        arrays_count(&held->samples,
                     text_copy((const char *)name.bytes + name.at, name.end - name.at),
                     (uint64_t)count, 1);
    } else if (class == CLASS_CELL || class == CLASS_STRUCT) {
        count *= class == CLASS_STRUCT ? field_count(from) : 1;
        for (size_t i = 0; (double)i < count; i++) {
            check_matrix(take_element(from), depth + 1, held);
        }
    }
}

static void end_inflating(void *stream) {
    inflateEnd(stream);
}

static cursor unpack(cursor packed, size_t *unpacked_bytes) {
    z_stream *stream = NEW(z_stream, 1);
    unsigned char tag[TAG_BYTES] = {0};
    *stream = (z_stream){.next_in = packed.bytes + packed.at,
                         .avail_in = (uInt)(packed.end - packed.at),
                         .next_out = tag,
                         .avail_out = TAG_BYTES};
    on_release(end_inflating, stream);
    const bool has_tag = inflateInit(stream) == Z_OK && inflate(stream, Z_NO_FLUSH) >= Z_OK;
    cursor plain = {packed.path, tag, 4, TAG_BYTES, packed.is_big_endian};
    const size_t size = TAG_BYTES + bytes_unsigned(&plain, 4);
    if (!has_tag || size / MOST_PACKING_RATIO > packed.end - packed.at) {
        bytes_refuse(&packed, "the file is damaged: this variable cannot be unpacked");
    }
    *unpacked_bytes += size;
    if (*unpacked_bytes > MOST_UNPACKED_BYTES) {
        bytes_refuse(&packed, text_format("it unpacks to more than the limit of %u bytes",
                                          MOST_UNPACKED_BYTES));
    }
    unsigned char *bytes = NEW(unsigned char, size);
    memcpy(bytes, tag, TAG_BYTES);
    stream->next_out = bytes + TAG_BYTES;
    stream->avail_out = (uInt)(size - TAG_BYTES);
    if (inflate(stream, Z_FINISH) != Z_STREAM_END) {
        bytes_refuse(&packed, "the file is damaged: this variable fails its checksum");
    }
    const char *place =
        text_format("%s: in the variable packed at byte %zu", packed.path, packed.at);
    return (cursor){place, bytes, 0, size, packed.is_big_endian};
}

void mat_check(cursor file) {
    file.is_big_endian = bytes_take(&file, HEADER_BYTES)[HEADER_BYTES - 2] == 'M';
    totals held = {.samples = {.path = file.path}};
    while (file.at < file.end) {
        const scope checking = scope_begin();
        element variable = take_element(&file);
        if (variable.type == TYPE_COMPRESSED) {
            cursor plain = unpack(variable.body, &held.unpacked_bytes);
            variable = take_element(&plain);
        }
        check_matrix(variable, 0, &held);
        scope_end(checking);
    }
}
#endif
