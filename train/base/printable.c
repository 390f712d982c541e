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

const char *printable(const char *text) {
    if (!encoding_is_utf8(text, strlen(text))) {
        buffer converted = {0};
        encoding_append_repaired(&converted, text, strlen(text));
        text = converted.bytes;
    }
    char *shown = NEW(char, strlen(text) + 1);
    for (char *to = shown; *text; to++) {
        const size_t control = control_length(text);
        *to = *(control ? "?" : text);
        text += MAX(control, 1);
    }
    return shown;
}
