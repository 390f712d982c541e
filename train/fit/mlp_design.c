/* From the config's `model` to an MLP's design. */
#include "fit/mlp.h"

enum { MOST_NEURONS = 512, MOST_ROUNDS = 1000000, MOST_ENSEMBLE = 16 };

static feature_set lagged(const fit_job *job, size_t target) {
    (void)target;
    return (feature_set){.hidden = features_lagged(job, features_lag_setting(job))};
}

/* Each set of features, with the defaults that suit it. */
static const struct {
    const char *name;
    feature_set (*make)(const fit_job *job, size_t target);
    size_t hidden[2];
    double decay;
} feature_kinds[] = {
    {"physical", features_physical, {16, 8}, 1e-6},
    {"local", features_local, {12, 6}, 1e-5},
    {"slow", features_slow, {12, 6}, 1e-6},
    {"lagged", lagged, {9, 6}, 1e-6},
};

static const char *const trainer_names[] = {"lm", "backprop", "rprop", "quickprop", NULL};

static void refuse_setting(const node *settings, const char *key, const char *chosen,
                           const char *needed) {
    const node *given = node_get(settings, key);
    if (given) {
        node_fail(given, "%s does not apply to `%s`; leave it out, or choose %s", key, chosen,
                  needed);
    }
}

static trainer read_trainer(const node *settings, double usual_decay) {
    trainer chosen = {.kind =
                          (trainer_kind)node_choice_or_first(settings, "trainer", trainer_names)};
    const char *name = text_format("trainer: %s", trainer_names[chosen.kind]);
    if (chosen.kind == LEVENBERG || chosen.kind == RPROP) {
        refuse_setting(settings, "learning_rate", name, "trainer backprop or quickprop");
    }
    if (chosen.kind == LEVENBERG) {
        refuse_setting(settings, "epochs", name, "trainer backprop, rprop or quickprop");
        chosen.most_rounds = node_whole_or(settings, "steps", 200, 1, MOST_ROUNDS);
        chosen.decay = node_number_or(settings, "decay", usual_decay);
        if (chosen.decay < 0) {
            node_fail(node_get(settings, "decay"), "decay must be 0 or more, not %g", chosen.decay);
        }
        return chosen;
    }
    refuse_setting(settings, "steps", name, "trainer lm");
    refuse_setting(settings, "decay", name, "trainer lm");
    /* Back-propagation takes a step for each row, and the others one for each epoch. */
    const bool is_backprop = chosen.kind == BACKPROP;
    chosen.most_rounds =
        node_whole_or(settings, "epochs", is_backprop ? 200 : 1000, 1, MOST_ROUNDS);
    chosen.learning_rate = node_positive_or(settings, "learning_rate", is_backprop ? 0.005 : 0.7);
    return chosen;
}

static void read_hidden(const node *settings, network *shape) {
    const node *hidden = node_get(settings, "hidden");
    if (!hidden) {
        return;
    }
    shape->hidden_count = node_length(hidden);
    if (shape->hidden_count == 0 || shape->hidden_count > MOST_HIDDEN_LAYERS) {
        node_fail(hidden, "hidden must list from 1 to %d layers", MOST_HIDDEN_LAYERS);
    }
    for (size_t l = 0; l < shape->hidden_count; l++) {
        shape->sizes[l + 1] = node_whole(node_item(hidden, l), 1, MOST_NEURONS);
    }
}

static size_t read_feature_kind(const node *settings, const char *otherwise) {
    const char *names[COUNT_OF(feature_kinds) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(feature_kinds); i++) {
        names[i] = feature_kinds[i].name;
    }
    const node implied = {.text = node_get(settings, "lags") ? "lagged" : otherwise};
    const node *given = node_get(settings, "features");
    return node_choice(given ? given : &implied, names);
}

mlp_design mlp_design_of(const fit_job *job, const char *features) {
    const node *settings = job->settings;
    const size_t kind = read_feature_kind(settings, features);
    const bool is_lagged = feature_kinds[kind].make == lagged;
    mlp_design design = {
        .features_name = feature_kinds[kind].name,
        .features = feature_kinds[kind].make,
        .shape = {.sizes = {0, feature_kinds[kind].hidden[0], feature_kinds[kind].hidden[1]},
                  .hidden_count = 2},
        .has_bypass = node_flag_or(settings, "bypass", !is_lagged),
        .is_shared = node_flag_or(settings, "shared", false),
        .ensemble = node_whole_or(settings, "ensemble", 1, 1, MOST_ENSEMBLE),
        .by = read_trainer(settings, feature_kinds[kind].decay),
    };
    const char *chosen = text_format("features: %s", design.features_name);
    if (!is_lagged) {
        refuse_setting(settings, "lags", chosen, "features lagged");
    }
    if (!is_lagged && design.features != features_physical) {
        refuse_setting(settings, "shared", chosen, "features physical or lagged");
    }
    read_hidden(settings, &design.shape);
    return design;
}

const char *mlp_describe(const mlp_design *design, size_t feature_count, size_t target_count) {
    buffer text = {0};
    buffer_print(&text, "%s %zu-",
                 design->ensemble > 1 ? text_format("the mean of %zu MLPs", design->ensemble)
                                      : "MLP",
                 feature_count);
    for (size_t l = 1; l <= design->shape.hidden_count; l++) {
        buffer_print(&text, "%zu-", design->shape.sizes[l]);
    }
    buffer_print(&text, "%s, on %s features%s",
                 design->is_shared ? text_format("%zu", target_count) : "1 for each output",
                 design->features_name, design->has_bypass ? ", with a linear bypass" : "");
    if (design->by.kind != LEVENBERG) {
        buffer_print(&text, ", trained by FANN's %s", trainer_names[design->by.kind]);
    }
    return text.bytes;
}
