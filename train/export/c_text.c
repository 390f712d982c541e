/* Users' text, made harmless for generated C. */
#include "base/file.h"
#include "export/c_code.h"

#include <ctype.h>
#include <string.h>

const char *c_name_of_path(const char *path) {
    const char *file = path_name(path);
    const char *suffix = strrchr(file, '.');
    char *name = text_copy(file, suffix ? (size_t)(suffix - file) : strlen(file));
    for (char *letter = name; *letter; letter++) {
        if (!isalnum((unsigned char)*letter)) {
            *letter = '_';
        }
    }
    /* kerf_state and kerf_step are the runtime's. */
    const bool is_usable = isalpha((unsigned char)name[0]) && !text_matches(name, "kerf");
    return is_usable ? name : text_format("net_%s", name);
}

const char *c_comment_text(const char *user_text) {
    char *text = text_format("%s", user_text);
    for (char *letter = text; *letter; letter++) {
        /* A star may open or close a comment; a backslash, or its trigraph, joins lines. */
        if (!isprint((unsigned char)*letter) || strchr("*\\?", *letter)) {
            *letter = '_';
        }
    }
    return text;
}
