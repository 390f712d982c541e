#include "base/embedded.h"

#include <string.h>

const char *embedded_text(const embedded_file *files, const char *name) {
    for (const embedded_file *file = files; file->name; file++) {
        if (strcmp(file->name, name) == 0) {
            return (const char *)file->bytes;
        }
    }
    return NULL;
}
