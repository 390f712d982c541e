#include "simulate/settings.h"

#include "base/text.h"

double number_within(const node *value, double least, double most) {
    const double number = node_number(value);
    if (number < least || number > most) {
        node_fail(value, "%s is %s; it must be from %g to %g", value->key, value->text, least,
                  most);
    }
    return number;
}

double setting(const node *map, const char *key, double least, double most) {
    return number_within(node_require(map, key), least, most);
}

double setting_or(const node *map, const char *key, double otherwise, double least, double most) {
    return node_get(map, key) ? setting(map, key, least, most) : otherwise;
}

const node *chosen_cut(const node *cuts, const char *name) {
    if (cuts->kind != NODE_MAP || cuts->count == 0) {
        node_fail(cuts, "cuts must name one or more cuts, as in {A: {feed: 300, ...}}");
    }
    if (!name) {
        return &cuts->items[0];
    }
    const node *cut = node_get(cuts, name);
    if (!cut) {
        const char **names = NEW(const char *, cuts->count);
        for (size_t i = 0; i < cuts->count; i++) {
            names[i] = cuts->items[i].key;
        }
        node_fail(cuts, "there is no cut \"%s\"; %s", name, text_suggest(name, names, cuts->count));
    }
    return cut;
}
