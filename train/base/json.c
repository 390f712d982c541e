#include "base/json.h"

#include "base/job.h"
#include "base/printable.h"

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
    return json_string(as_utf8(text));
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
