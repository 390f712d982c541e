/* From libyaml's events to a tree of nodes. */
#include "base/lines.h"
#include "base/text.h"
#include "config/node.h"

#include <string.h>
#include <yaml.h>

enum { MOST_BYTES = 1 << 20, MOST_DEPTH = 32, MOST_NODES = 100000, MOST_KEYS = 2000 };
enum { MOST_TEXT_BYTES = 4096 };

/* Text pasted from a web page has these. They look like spaces, but to YAML they are letters. */
#define NO_BREAK_SPACE "\xC2\xA0"
#define RETYPE_IT "holds a no-break space; type a plain space in its place"

typedef struct {
    const char *name;
    node value;
    size_t node_count;
} anchor;

typedef struct {
    const char *file;
    const char *text;
    yaml_parser_t yaml;
    yaml_event_t event;
    anchor *anchors;
    size_t anchor_count;
    size_t node_count; /* an alias counts as all that it stands for */
} parser;

static void close_parser(void *handle) {
    parser *from = handle;
    yaml_event_delete(&from->event);
    yaml_parser_delete(&from->yaml);
}

static size_t line_at(const parser *from, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset && from->text[i]; i++) {
        line += from->text[i] == '\n';
    }
    return line;
}

static _Noreturn void refuse_syntax(const parser *from) {
    const yaml_parser_t *yaml = &from->yaml;
    const size_t line = yaml->error == YAML_READER_ERROR ? line_at(from, yaml->problem_offset)
                                                         : yaml->problem_mark.line + 1;
    const char *cause = yaml->problem ? yaml->problem : "out of memory";
    const char *space = strstr(from->text, NO_BREAK_SPACE);
    if (yaml->buffer.pointer && *yaml->buffer.pointer == '\t') {
        cause = "indent with spaces, not tabs";
    } else if (space) {
        cause = text_format("%s; line %zu " RETYPE_IT, cause,
                            line_at(from, (size_t)(space - from->text)));
    }
    fail("%s:%zu: not valid YAML: %s", from->file, line, cause);
}

static yaml_event_type_t advance(parser *from) {
    yaml_event_delete(&from->event);
    if (!yaml_parser_parse(&from->yaml, &from->event)) {
        refuse_syntax(from);
    }
    return from->event.type;
}

static void count_nodes(parser *from, const node *at, size_t count) {
    from->node_count += count;
    if (from->node_count > MOST_NODES) {
        node_fail(at, "over the limit of %d values, with aliases written out", MOST_NODES);
    }
}

static node resolve_alias(parser *from, const node *at) {
    const char *name = (const char *)from->event.data.alias.anchor;
    for (size_t i = from->anchor_count; i-- > 0;) {
        if (strcmp(from->anchors[i].name, name) == 0) {
            count_nodes(from, at, from->anchors[i].node_count);
            node value = from->anchors[i].value;
            value.key = at->key;
            return value;
        }
    }
    node_fail(at, "no anchor &%s stands before *%s; put a text that starts with * in quotes", name,
              name);
}

static const char *anchor_name(const yaml_event_t *event) {
    const yaml_char_t *name = event->data.mapping_start.anchor;
    if (event->type == YAML_SCALAR_EVENT) {
        name = event->data.scalar.anchor;
    } else if (event->type == YAML_SEQUENCE_START_EVENT) {
        name = event->data.sequence_start.anchor;
    }
    return name ? text_format("%s", (const char *)name) : NULL;
}

static node parse_value(parser *from, const char *key, size_t depth);

static void parse_entry(parser *from, node *map, size_t depth) {
    const node key = parse_value(from, "a key", depth);
    const node *twin = node_get(map, node_text(&key));
    if (twin) {
        node_fail(&key, "\"%s\" is already set on line %zu; letter case does not tell keys apart",
                  key.text, twin->line);
    }
    if (map->count == MOST_KEYS) {
        node_fail(&key, "over the limit of %d keys in one map", MOST_KEYS);
    }
    advance(from);
    node value = parse_value(from, key.text, depth);
    value.line = key.line;
    APPEND(map->items, map->count) = value;
}

/* Inside a name, a no-break space may be meant. */
static bool has_stray_space(const char *text) {
    for (const char *at = text; (at = strstr(at, NO_BREAK_SPACE)); at++) {
        if (at == text || strchr(":-", at[-1]) || !at[strlen(NO_BREAK_SPACE)]) {
            return true;
        }
    }
    return false;
}

static const char *scalar_text(const yaml_event_t *event, const node *at) {
    const char *text = (const char *)event->data.scalar.value;
    const size_t length = event->data.scalar.length;
    if (length > MOST_TEXT_BYTES) {
        node_fail(at, "a value is longer than the limit of %d bytes", MOST_TEXT_BYTES);
    }
    if (strlen(text) < length) {
        node_fail(at, "a value holds \\0; put a Windows path in single quotes");
    }
    if (event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && has_stray_space(text)) {
        node_fail(at, "\"%s\" " RETYPE_IT, text);
    }
    return text_copy(text, length);
}

static void parse_contents(parser *from, node *value, size_t depth) {
    if (from->event.type == YAML_SCALAR_EVENT) {
        value->text = scalar_text(&from->event, value);
    } else if (from->event.type == YAML_SEQUENCE_START_EVENT) {
        value->kind = NODE_LIST;
        while (advance(from) != YAML_SEQUENCE_END_EVENT) {
            const node item = parse_value(from, value->key, depth + 1);
            APPEND(value->items, value->count) = item;
        }
    } else {
        value->kind = NODE_MAP;
        while (advance(from) != YAML_MAPPING_END_EVENT) {
            parse_entry(from, value, depth + 1);
        }
    }
}

/* Parses the value that starts at the current event. */
static node parse_value(parser *from, const char *key, size_t depth) {
    node value = {.file = from->file, .line = from->event.start_mark.line + 1, .key = key};
    if (depth > MOST_DEPTH) {
        node_fail(&value, "nested deeper than the limit of %d levels", MOST_DEPTH);
    }
    if (from->event.type == YAML_ALIAS_EVENT) {
        return resolve_alias(from, &value);
    }
    const size_t count_before = from->node_count;
    count_nodes(from, &value, 1);
    const char *name = anchor_name(&from->event);
    parse_contents(from, &value, depth);
    if (name && from->anchor_count == MOST_KEYS) {
        node_fail(&value, "over the limit of %d anchors", MOST_KEYS);
    }
    if (name) {
        APPEND(from->anchors, from->anchor_count) =
            (anchor){name, value, from->node_count - count_before};
    }
    return value;
}

const node *node_parse(const char *file, const char *text) {
    parser *from = NEW(parser, 1);
    *from = (parser){.file = file, .text = text};
    if (!yaml_parser_initialize(&from->yaml)) {
        fail("%s: out of memory", file);
    }
    void *open_parser = on_release(close_parser, from);
    yaml_parser_set_input_string(&from->yaml, (const unsigned char *)text, strlen(text));

    advance(from); /* the stream's start */
    if (advance(from) != YAML_DOCUMENT_START_EVENT) {
        fail("%s: holds no settings", file);
    }
    advance(from);
    node *root = NEW(node, 1);
    *root = parse_value(from, "the file", 0);
    if (root->kind != NODE_MAP) {
        node_fail(root, "expected settings of the form `key: value`");
    }
    advance(from); /* the document's end */
    if (advance(from) != YAML_STREAM_END_EVENT) {
        fail("%s:%zu: a second YAML document starts here; keep one", file,
             from->event.start_mark.line + 1);
    }
    release(open_parser);
    return root;
}

const char *node_read_text(const char *path) {
    return lines_read_all(path, MOST_BYTES);
}
