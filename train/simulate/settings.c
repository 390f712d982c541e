#include "simulate/settings.h"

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
