#include "base/encoding.h"

enum { MOST_SNIFFED_BYTES = 256, REPLACEMENT = 0xFFFD };

static uint32_t utf16_unit(const char *bytes, encoding order) {
    const uint32_t first = (unsigned char)bytes[0];
    const uint32_t second = (unsigned char)bytes[1];
    return order == ENCODING_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

encoding encoding_detect(const char *bytes, size_t size) {
    const size_t units = MIN(size, MOST_SNIFFED_BYTES) / 2;
    for (encoding order = ENCODING_UTF16_LITTLE; units && order <= ENCODING_UTF16_BIG; order++) {
        size_t latin_count = 0;
        for (size_t i = 0; i < units; i++) {
            const uint32_t unit = utf16_unit(bytes + 2 * i, order);
            latin_count += unit > 0 && unit <= 0xFF;
        }
        if (utf16_unit(bytes, order) == 0xFEFF || 2 * latin_count > units) {
            return order;
        }
    }
    return ENCODING_BYTES;
}

/* The length of the valid sequence at `at`, or 0. The bounds are those of RFC 3629. */
static size_t utf8_length(const unsigned char *at, size_t left) {
    if (at[0] < 0x80) {
        return 1;
    }
    const size_t length = 2U + (at[0] >= 0xE0) + (at[0] >= 0xF0);
    if (at[0] < 0xC2 || at[0] > 0xF4 || length > left) {
        return 0;
    }
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80) {
            return 0;
        }
    }
    const bool is_overlong = (at[0] == 0xE0 && at[1] < 0xA0) || (at[0] == 0xF0 && at[1] < 0x90);
    const bool is_no_letter = (at[0] == 0xED && at[1] > 0x9F) || (at[0] == 0xF4 && at[1] > 0x8F);
    return is_overlong || is_no_letter ? 0 : length;
}

bool encoding_is_utf8(const char *bytes, size_t size) {
    for (size_t at = 0; at < size;) {
        const size_t length = utf8_length((const unsigned char *)bytes + at, size - at);
        if (!length) {
            return false;
        }
        at += length;
    }
    return true;
}

static void append_letter(buffer *to, uint32_t code) {
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t tail = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    unsigned char bytes[4];
    for (size_t i = tail; i > 0; i--, code >>= 6) {
        bytes[i] = (unsigned char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (unsigned char)(leads[tail] | code);
    buffer_append(to, bytes, tail + 1);
}

size_t encoding_append_utf16(buffer *to, const char *bytes, size_t size, encoding order) {
    size_t at = 0;
    for (; at + 2 <= size; at += 2) {
        uint32_t code = utf16_unit(bytes + at, order);
        if ((code & 0xFC00) == 0xD800) {
            if (at + 4 > size) {
                break;
            }
            const uint32_t low = utf16_unit(bytes + at + 2, order);
            if ((low & 0xFC00) == 0xDC00) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                at += 2;
            }
        }
        append_letter(to, code >= 0xD800 && code <= 0xDFFF ? REPLACEMENT : code);
    }
    return at;
}

static bool is_mostly_utf8(const char *bytes, size_t size) {
    size_t letters = 0;
    size_t strays = 0;
    for (size_t at = 0; at < size;) {
        const size_t length = utf8_length((const unsigned char *)bytes + at, size - at);
        letters += length > 1;
        strays += !length;
        at += MAX(length, 1);
    }
    return letters >= strays;
}

void encoding_append_repaired(buffer *to, const char *bytes, size_t size) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    const bool keeps_utf8 = is_mostly_utf8(bytes, size);
    for (size_t at = 0; at < size;) {
        const unsigned char byte = (unsigned char)bytes[at];
        const size_t length =
            keeps_utf8 ? utf8_length((const unsigned char *)bytes + at, size - at) : 0;
        if (length) {
            buffer_append(to, bytes + at, length);
        } else {
            append_letter(to, byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
        }
        at += MAX(length, 1);
    }
}
