/* A YAML file as a tree whose every value knows its line. */
#ifndef KERF_CONFIG_NODE_H
#define KERF_CONFIG_NODE_H

#include "base/job.h"

typedef enum { NODE_SCALAR, NODE_LIST, NODE_MAP } node_kind;

typedef struct node {
    node_kind kind;
    const char *file;
    size_t line;
    const char *key;  /* its name in the map above it; in a list, the list's name */
    const char *text; /* of a scalar */
    struct node *items;
    size_t count;
} node;

/* A list of names for the functions below: NAMES("bell", "gaussian"). */
#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The map at the top of a YAML text. `file` names it in messages. */
const node *node_parse(const char *file, const char *text);

/* The text of a YAML file, for node_parse(). */
const char *node_read_text(const char *path);

/* Fails with `file:line: message`. */
_Noreturn void node_fail(const node *at, const char *format, ...) PRINTF_LIKE(2, 3);

/* Fails unless `map` is NULL, or a map with only these keys; names the nearest right key. */
void node_allow(const node *map, const char *const *keys);

/* NULL where `map` is NULL or lacks the key. Keys match in any letter case. */
const node *node_get(const node *map, const char *key);
const node *node_require(const node *map, const char *key);

/* A list's length and items. A lone value counts as a list of one, and NULL as an empty list. */
size_t node_length(const node *list);
const node *node_item(const node *list, size_t index);

/* Each fails, with the line and the rule, on a value of another kind. */
const char *node_text(const node *value);
double node_number(const node *value);
double node_positive(const node *value);
size_t node_whole(const node *value, size_t least, size_t most);
size_t node_choice(const node *value, const char *const *choices);

/* The same for an optional key. A missing choice is the first one. */
const char *node_text_or(const node *map, const char *key, const char *otherwise);
double node_number_or(const node *map, const char *key, double otherwise);
double node_positive_or(const node *map, const char *key, double otherwise);
size_t node_whole_or(const node *map, const char *key, size_t otherwise, size_t least, size_t most);
bool node_flag_or(const node *map, const char *key, bool otherwise);
size_t node_choice_or_first(const node *map, const char *key, const char *const *choices);

#endif
