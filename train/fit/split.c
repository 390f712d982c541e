#include "fit/split.h"

static split deal(const dataset *data, indices rows, split_rule rule, bool by_group) {
    split parts = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const size_t row = rows.items[i];
        const size_t block =
            by_group ? data->groups[row] : i * MIN(rule.block_count, rows.count) / rows.count;
        indices_add(block % rule.every == rule.first ? &parts.check : &parts.fit, row);
    }
    return parts;
}

/* Whether the groups of these rows are dealt to more than one place. */
static bool groups_differ(const dataset *data, indices rows, size_t every) {
    for (size_t i = 1; data->layout->config->group && i < rows.count; i++) {
        if (data->groups[rows.items[i]] % every != data->groups[rows.items[0]] % every) {
            return true;
        }
    }
    return false;
}

split split_rows(const dataset *data, indices rows, split_rule rule) {
    return deal(data, rows, rule, groups_differ(data, rows, rule.every));
}

split split_for_stopping(const dataset *data, indices rows) {
    const split_rule seventh = {.block_count = 35, .every = 7, .first = 2};
    const split parts = split_rows(data, rows, seventh);
    const bool is_usable = parts.check.count > 0 && parts.check.count < parts.fit.count;
    return is_usable ? parts : deal(data, rows, seventh, false);
}
