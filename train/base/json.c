#include "base/json.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>

/* Enough for any measured value, and short of the noise in a double's last digits. */
#define PRECISION JSON_REAL_PRECISION(15)

static void drop(void *root) {
    json_decref(root);
}

json_t *json_owned(json_t *root) {
    if (!root) {
        fail("out of memory while building JSON");
    }
    on_release(drop, root);
    return root;
}

json_t *json_text(const char *text) {
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    buffer recoded = {0};
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
        if (*byte < 0x80) {
            buffer_append(&recoded, byte, 1);
        } else {
            buffer_print(&recoded, "%c%c", 0xC0 | *byte >> 6, 0x80 | (*byte & 0x3F));
        }
    }
    return json_string(recoded.bytes);
}

json_t *json_figure(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static char *dump(const json_t *root, size_t layout) {
    char *text = json_dumps(root, layout | PRECISION | JSON_ENCODE_ANY);
    if (!text) {
        fail("out of memory while writing JSON");
    }
    on_release(free, text);
    return text;
}

char *json_to_text(const json_t *root) {
    return dump(root, JSON_COMPACT);
}

void json_print(json_t *root) {
    puts(dump(json_owned(root), JSON_INDENT(2)));
}
