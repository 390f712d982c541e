#include "rank/contenders.h"

#include "fit/estimator.h"

#include <string.h>

typedef enum { ALWAYS, WITH_CLOCK, WITH_AXES } condition;

static const struct {
    const char *name;
    const char *model;
    condition applies;
} standard[] = {
    {LINEAR_CONTENDER, "{kind: linear}", ALWAYS},
    {"kalman", "{kind: kalman}", WITH_AXES},
    {"anfis", "{kind: anfis}", ALWAYS},
    {"mlp-1999", "{kind: mlp, features: lagged, lags: 1, hidden: [9, 6]}", WITH_CLOCK},
    {"mlp", "{kind: mlp}", ALWAYS},
    {"auto", "{kind: auto}", ALWAYS},
};

contender_list contenders_for(const layout *recordings) {
    const bool holds[] = {[ALWAYS] = true,
                          [WITH_CLOCK] = recordings->rate_hz > 0,
                          [WITH_AXES] = recordings->config->axis_count > 0};
    contender_list list = {0};
    for (size_t i = 0; i < COUNT_OF(standard); i++) {
        if (holds[standard[i].applies]) {
            APPEND(list.items, list.count) =
                (contender){standard[i].name, node_parse(standard[i].name, standard[i].model)};
        }
    }
    if (recordings->config->model) {
        const estimator *own = estimator_for(recordings->config->model);
        APPEND(list.items, list.count) =
            (contender){own->is_calibration ? own->kind : "config", recordings->config->model};
    }
    return list;
}

static bool are_alike(const node *a, const node *b) {
    if (!b || a->kind != b->kind) {
        return false;
    }
    if (a->kind == NODE_SCALAR) {
        return strcmp(a->text, b->text) == 0;
    }
    bool is_same = a->count == b->count;
    for (size_t i = 0; is_same && i < a->count; i++) {
        const node *item = &a->items[i];
        is_same = are_alike(item, a->kind == NODE_MAP ? node_get(b, item->key) : &b->items[i]);
    }
    return is_same;
}

bool contenders_are_alike(const contender *a, const contender *b) {
    return are_alike(a->model, b->model);
}
