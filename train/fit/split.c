#include "fit/split.h"

enum { BLOCK_COUNT = 35, HELD_OUT_EVERY = 7 };

static split split_by(const dataset *data, indices rows, bool by_group) {
    split parts = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const size_t row = rows.items[i];
        const size_t block = by_group ? data->groups[row] : i * BLOCK_COUNT / rows.count;
        indices_add(block % HELD_OUT_EVERY == 2 ? &parts.check : &parts.fit, row);
    }
    return parts;
}

split split_for_stopping(const dataset *data, indices rows) {
    if (data->layout->config->group) {
        const split parts = split_by(data, rows, true);
        if (parts.check.count > 0 && parts.check.count < parts.fit.count) {
            return parts;
        }
    }
    return split_by(data, rows, false);
}
