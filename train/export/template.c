#include "export/template.h"

#include "base/embedded.h"
#include "base/text.h"

#include <string.h>

extern const embedded_file export_templates[];

static const char *value_of(const char *key, const char *const *pairs) {
    for (; pairs[0]; pairs += 2) {
        if (strcmp(pairs[0], key) == 0) {
            return pairs[1];
        }
    }
    fail("a template asks for the unknown key \"%s\"", key);
}

const char *template_fill(const char *name, const char *const *pairs) {
    const char *rest = embedded_text(export_templates, name);
    buffer filled = {0};
    for (const char *mark; (mark = strchr(rest, '$'));) {
        const size_t length = strcspn(mark + 1, "$");
        buffer_print(&filled, "%.*s%s", (int)(mark - rest), rest,
                     value_of(text_copy(mark + 1, length), pairs));
        rest = mark + length + 2;
    }
    buffer_print(&filled, "%s", rest);
    return filled.bytes;
}
