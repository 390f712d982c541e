/* The lists of recordings in a config. */
#include "base/file.h"
#include "config/config.h"

#include <glob.h>
#include <math.h>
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

/* A file is a path, or a map that has one under "file". */
static const node *file_name(const node *file) {
    return file->kind == NODE_MAP ? node_require(file, "file") : file;
}

static const node *file_setting(const node *file, const char *key) {
    return file->kind == NODE_MAP ? node_get(file, key) : NULL;
}

static const char *file_format(const node *file, const char *otherwise) {
    const node *format = file_setting(file, "format");
    return format ? node_text(format) : otherwise;
}

static source read_source(const config *from, const node *file, bool is_air) {
    if (file->kind == NODE_MAP) {
        node_allow(file, NAMES("file", "format"));
    }
    return (source){.path = path_beside(from->path, node_text(file_name(file))),
                    .is_air = is_air,
                    .format = file_format(file, node_text_or(from->root, "format", NULL))};
}

/* The comment after a file's name, on its line, may say where to get it. "" where there is none. */
static const char *quote_comment(const config *from, const node *name) {
    const char *line = from->text;
    for (size_t n = 1; n < name->line && strchr(line, '\n'); n++) {
        line = strchr(line, '\n') + 1;
    }
    const char *named = strstr(text_copy(line, strcspn(line, "\r\n")), name->text);
    const char *comment = named ? strstr(named + strlen(name->text), " # ") : NULL;
    return comment ? text_format("\nThe config says: %s", comment + strlen(" # ")) : "";
}

static void add_matches(source_list *to, const config *from, const node *file, bool is_air) {
    source added = read_source(from, file, is_air);
    if (access(added.path, F_OK) == 0) {
        APPEND(to->items, to->count) = added;
        return;
    }
    glob_t *matches = NEW(glob_t, 1);
    const int status =
        glob(path_beside(escape_pattern(from->path), file_name(file)->text), 0, NULL, matches);
    on_release(close_matches, matches);
    if (status != 0) {
        node_fail(file, "no file matches %s (paths are relative to the config)%s",
                  file_name(file)->text, quote_comment(from, file_name(file)));
    }
    for (size_t i = 0; i < matches->gl_pathc; i++) {
        added.path = matches->gl_pathv[i];
        APPEND(to->items, to->count) = added;
    }
}

static double number_or_auto(const node *map, const char *key) {
    const node *value = node_get(map, key);
    return !value || text_matches(node_text(value), "auto") ? NAN : node_number(value);
}

static void read_force_clock(force_source *to, const node *file) {
    node_allow(file, NAMES("file", "format", "time", "time_unit", "rate"));
    to->rate_hz = node_positive_or(file, "rate", 0);
    const node *time = node_get(file, "time");
    if (time ? to->rate_hz > 0 : node_get(file, "time_unit") != NULL) {
        node_fail(file, "give either `time`, with its `time_unit` if need be, or `rate`");
    }
    if (time) {
        signal_rule *rule = NEW(signal_rule, 1);
        *rule = (signal_rule){.name = node_text(time),
                              .from = time->text,
                              .scale = 1,
                              .unit = node_text_or(file, "time_unit", NULL),
                              .named = time};
        to->time = rule;
    }
}

static source read_pair(const config *from, const node *entry, bool is_air) {
    node_allow(entry, NAMES("drive", "force", "offset", "drift"));
    if (is_air) {
        node_fail(entry, "an air cut has no force to pair; list its drive file alone");
    }
    source pair = read_source(from, node_require(entry, "drive"), false);
    const node *file = node_require(entry, "force");
    force_source *force = NEW(force_source, 1);
    *force = (force_source){.path = path_beside(from->path, node_text(file_name(file))),
                            .format = file_format(file, NULL),
                            .offset_s = number_or_auto(entry, "offset"),
                            .drift = number_or_auto(entry, "drift") * 1e-6};
    if (fabs(force->drift) > MOST_DRIFT_PPM * 1e-6) {
        node_fail(entry, "drift is in parts per million, and at most %g", MOST_DRIFT_PPM);
    }
    if (node_get(entry, "drift") && isnan(force->drift) && !isnan(force->offset_s)) {
        node_fail(entry, "`drift: auto` needs `offset: auto`");
    }
    if (file->kind == NODE_MAP) {
        read_force_clock(force, file);
    }
    pair.force = force;
    return pair;
}

void config_add_sources(const config *from, const char *key, source_list *to) {
    const node *list = node_get(from->root, key);
    const bool is_air = text_matches(key, "air");
    for (size_t i = 0; i < node_length(list); i++) {
        const node *entry = node_item(list, i);
        if (entry->kind == NODE_MAP && !node_get(entry, "file")) {
            const source pair = read_pair(from, entry, is_air);
            APPEND(to->items, to->count) = pair;
        } else {
            add_matches(to, from, entry, is_air);
        }
    }
}
