#include "starter/spelling.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/printable.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool is_plain(const char *text) {
    static const char *const reserved[] = {"null", "true", "false", "yes", "no", "on", "off"};
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        if (text_matches(text, reserved[i])) {
            return false;
        }
    }
    for (const char *at = text; *at; at++) {
        if (!isalnum((unsigned char)*at) && !strchr("_./-", *at)) {
            return false;
        }
    }
    return *text && *text != '-';
}

static unsigned code_point(const char *letter, size_t length) {
    unsigned code = (unsigned char)letter[0] & (0x7FU >> (length > 1 ? length : 0));
    for (size_t i = 1; i < length; i++) {
        code = code << 6U | ((unsigned char)letter[i] & 0x3FU);
    }
    return code;
}

static const char *scalar(const char *text) {
    if (is_plain(text)) {
        return text;
    }
    buffer quoted = {0};
    buffer_print(&quoted, "\"");
    while (*text) {
        const size_t control = control_length(text);
        if (control) {
            buffer_print(&quoted, "\\u%04X", code_point(text, control));
        } else {
            buffer_print(&quoted, "%s%c", strchr("\"\\", *text) ? "\\" : "", *text);
        }
        text += MAX(control, 1);
    }
    buffer_print(&quoted, "\"");
    return quoted.bytes;
}

const char *spell_column(const recording *file, size_t index) {
    const char *name = recording_column(file, index)->name;
    size_t namesakes = 0;
    for (size_t c = 0; c < recording_column_count(file); c++) {
        namesakes += text_matches(recording_column(file, c)->name, name);
    }
    const bool is_usable = namesakes == 1 && *name && encoding_is_utf8(name, strlen(name));
    return is_usable ? scalar(name) : text_format("%zu", index + 1);
}

const char *spell_columns(const recording *file, indices columns) {
    const char **names = NEW(const char *, columns.count);
    for (size_t i = 0; i < columns.count; i++) {
        names[i] = spell_column(file, columns.items[i]);
    }
    return text_format("[%s]", text_join(names, columns.count, ", "));
}

/* Absolute, with links followed and a slash at the end. */
static const char *real_folder(const char *path) {
    char *folder = realpath(path_beside(path, "."), NULL);
    if (!folder) {
        fail("%s: cannot reach its folder: %s", path, strerror(errno));
    }
    on_release(free, folder);
    return text_format("%s%s", folder, folder[1] ? "/" : "");
}

static const char *relative_path(const char *path, const char *config_path) {
    const char *from = real_folder(config_path);
    if (path[0] == '/' || strcmp(from, real_folder(".")) == 0) {
        return path;
    }
    const char *to = real_folder(path);
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    buffer way = {0};
    for (const char *at = from + shared; *at; at++) {
        buffer_print(&way, "%s", *at == '/' ? "../" : "");
    }
    buffer_print(&way, "%s%s", to + shared, path_name(path));
    return way.bytes;
}

const char *spell_path(const char *path, const char *config_path) {
    const char *way = relative_path(path, config_path);
    if (!encoding_is_utf8(way, strlen(way))) {
        fail("%s: its path is not UTF-8, so no config can hold it; rename it", printable(path));
    }
    return scalar(way);
}
