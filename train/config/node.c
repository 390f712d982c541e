#include "config/node.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void node_fail(const node *at, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *message = text_vformat(format, values);
    va_end(values);
    fail("%s:%zu: %s", at->file, at->line, message);
}

static size_t name_count(const char *const *names) {
    size_t count = 0;
    while (names[count]) {
        count++;
    }
    return count;
}

/* The list's length where it lacks the name. */
static size_t name_index(const char *name, const char *const *names) {
    size_t index = 0;
    while (names[index] && !text_matches(name, names[index])) {
        index++;
    }
    return index;
}

static void require_map(const node *map) {
    if (map && map->kind != NODE_MAP) {
        node_fail(map, "%s must hold settings of the form {key: value}", map->key);
    }
}

void node_allow(const node *map, const char *const *keys) {
    require_map(map);
    for (size_t i = 0; map && i < map->count; i++) {
        const node *entry = &map->items[i];
        if (!keys[name_index(entry->key, keys)]) {
            node_fail(entry, "unknown key \"%s\"; %s", entry->key,
                      text_suggest(entry->key, keys, name_count(keys)));
        }
    }
}

const node *node_get(const node *map, const char *key) {
    require_map(map);
    for (size_t i = 0; map && i < map->count; i++) {
        if (text_matches(map->items[i].key, key)) {
            return &map->items[i];
        }
    }
    return NULL;
}

const node *node_require(const node *map, const char *key) {
    const node *value = node_get(map, key);
    if (!value) {
        node_fail(map, "%s needs the key \"%s\"", map->key, key);
    }
    return value;
}

size_t node_length(const node *list) {
    if (!list) {
        return 0;
    }
    return list->kind == NODE_LIST ? list->count : 1;
}

const node *node_item(const node *list, size_t index) {
    return list->kind == NODE_LIST ? &list->items[index] : list;
}

const char *node_text(const node *value) {
    if (value->kind != NODE_SCALAR) {
        node_fail(value, "%s must be a single value, not a %s", value->key,
                  value->kind == NODE_LIST ? "list" : "map");
    }
    if (!value->text[0]) {
        node_fail(value, "%s has no value", value->key);
    }
    return value->text;
}

double node_number(const node *value) {
    const char *text = node_text(value);
    char *end = NULL;
    const double number = strtod(text, &end);
    if (*end || !isfinite(number)) {
        node_fail(value, "%s is \"%s\", not a number%s", value->key, text,
                  *end == ',' ? "; write decimals with a point" : "");
    }
    return number;
}

double node_positive(const node *value) {
    const double number = node_number(value);
    if (number <= 0) {
        node_fail(value, "%s is %s; it must be above 0", value->key, value->text);
    }
    return number;
}

size_t node_whole(const node *value, size_t least, size_t most) {
    const double number = node_number(value);
    if (number != floor(number) || number < (double)least || number > (double)most) {
        node_fail(value, "%s is %s; it must be a whole number from %zu to %zu", value->key,
                  value->text, least, most);
    }
    return (size_t)number;
}

static bool node_flag(const node *value) {
    return node_choice(value, NAMES("false", "true", "no", "yes", "off", "on")) % 2 == 1;
}

size_t node_choice(const node *value, const char *const *choices) {
    const size_t index = name_index(node_text(value), choices);
    if (!choices[index]) {
        node_fail(value, "%s cannot be \"%s\"; %s", value->key, value->text,
                  text_suggest(value->text, choices, index));
    }
    return index;
}

const char *node_text_or(const node *map, const char *key, const char *otherwise) {
    const node *value = node_get(map, key);
    return value ? node_text(value) : otherwise;
}

double node_number_or(const node *map, const char *key, double otherwise) {
    const node *value = node_get(map, key);
    return value ? node_number(value) : otherwise;
}

double node_positive_or(const node *map, const char *key, double otherwise) {
    const node *value = node_get(map, key);
    return value ? node_positive(value) : otherwise;
}

size_t node_whole_or(const node *map, const char *key, size_t otherwise, size_t least,
                     size_t most) {
    const node *value = node_get(map, key);
    return value ? node_whole(value, least, most) : otherwise;
}

bool node_flag_or(const node *map, const char *key, bool otherwise) {
    const node *value = node_get(map, key);
    return value ? node_flag(value) : otherwise;
}

size_t node_choice_or_first(const node *map, const char *key, const char *const *choices) {
    const node *value = node_get(map, key);
    return value ? node_choice(value, choices) : 0;
}
