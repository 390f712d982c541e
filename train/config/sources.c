/* The lists of recordings in a config. */
#include "base/file.h"
#include "config/config.h"

#include <glob.h>
#include <string.h>
#include <unistd.h>

static void close_matches(void *matches) {
    globfree(matches);
}

/* The config's own folder is a name, not a pattern, whatever characters it holds. */
static const char *escape_pattern(const char *path) {
    buffer escaped = {0};
    for (; *path; path++) {
        buffer_print(&escaped, "%s%c", strchr("*?[\\", *path) ? "\\" : "", *path);
    }
    return escaped.bytes;
}

static void add_matches(source_list *to, const config *from, const node *pattern) {
    const bool is_air = text_matches(pattern->key, "air");
    const char *path = path_beside(from->path, node_text(pattern));
    if (access(path, F_OK) == 0) {
        APPEND(to->items, to->count) =
            (source){path, is_air, node_text_or(from->root, "format", NULL)};
        return;
    }
    glob_t *matches = NEW(glob_t, 1);
    const int status =
        glob(path_beside(escape_pattern(from->path), pattern->text), 0, NULL, matches);
    on_release(close_matches, matches);
    if (status != 0) {
        node_fail(pattern, "no file matches %s (paths are relative to the config)", path);
    }
    for (size_t i = 0; i < matches->gl_pathc; i++) {
        APPEND(to->items, to->count) =
            (source){matches->gl_pathv[i], is_air, node_text_or(from->root, "format", NULL)};
    }
}

void config_add_sources(const config *from, const char *key, source_list *to) {
    const node *list = node_get(from->root, key);
    for (size_t i = 0; i < node_length(list); i++) {
        add_matches(to, from, node_item(list, i));
    }
}
