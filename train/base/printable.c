#include "base/printable.h"

#include "base/encoding.h"

#include <string.h>

size_t control_length(const char *text) {
    const unsigned char *at = (const unsigned char *)text;
    if (at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0) {
        return 2;
    }
    /* U+2028 to U+202E break a line or reverse it. */
    if (at[0] == 0xE2 && at[1] == 0x80 && at[2] >= 0xA8 && at[2] <= 0xAE) {
        return 3;
    }
    return at[0] && (at[0] < ' ' || at[0] == 0x7F);
}

static char *mask(char *text, const char *spared) {
    char *to = text;
    for (const char *from = text; *from; to++) {
        const size_t control = strchr(spared, *from) ? 0 : control_length(from);
        *to = *(control ? "?" : from);
        from += MAX(control, 1);
    }
    *to = '\0';
    return text;
}

char *mask_controls(char *text) {
    return mask(text, "\n\t");
}

const char *as_utf8(const char *text) {
    const size_t size = strlen(text);
    if (encoding_is_utf8(text, size)) {
        return text;
    }
    buffer converted = {0};
    encoding_append_repaired(&converted, text, size);
    return converted.bytes;
}

const char *printable(const char *text) {
    return mask(text_format("%s", as_utf8(text)), "");
}

const char *printable_lines(const char *text) {
    return mask_controls(text_format("%s", as_utf8(text)));
}
