/* The MLP estimator: one network for each output, or one for all. */
#include "fit/fann_trainer.h"
#include "fit/features.h"
#include "fit/network.h"
#include "fit/split.h"

enum { MOST_NEURONS = 512, MOST_WEIGHTS = 5000, MOST_FIT_ROWS = 120000, LEAST_ROWS = 8 };
enum { MOST_ROUNDS = 1000000 };

typedef struct {
    const char *name;
    indices values; /* the hidden layers' features, then those of the bypass alone */
    network shape;
    bool is_shared;
} design;

typedef enum { LEVENBERG, BACKPROP, RPROP, QUICKPROP } trainer_kind;

typedef struct {
    trainer_kind kind;
    size_t most_rounds; /* steps or epochs */
    double decay;
    double learning_rate;
    bool is_resumed;
} trainer;

static const char *const trainer_names[] = {"lm", "backprop", "rprop", "quickprop", NULL};

static void refuse_setting(const node *settings, const char *key, const char *chosen,
                           const char *needed) {
    const node *given = node_get(settings, key);
    if (given) {
        node_fail(given, "%s does not apply to `%s`; leave it out, or choose %s", key, chosen,
                  needed);
    }
}

static trainer read_trainer(const node *settings) {
    trainer chosen = {.kind =
                          (trainer_kind)node_choice_or_first(settings, "trainer", trainer_names)};
    const char *name = text_format("trainer: %s", trainer_names[chosen.kind]);
    if (chosen.kind == LEVENBERG || chosen.kind == RPROP) {
        refuse_setting(settings, "learning_rate", name, "trainer backprop or quickprop");
    }
    if (chosen.kind == LEVENBERG) {
        refuse_setting(settings, "epochs", name, "trainer backprop, rprop or quickprop");
        chosen.most_rounds = node_whole_or(settings, "steps", 200, 1, MOST_ROUNDS);
        chosen.decay = node_number_or(settings, "decay", 1e-6);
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

static design read_design(const fit_job *job) {
    const char *const *names = NAMES("physical", "lagged");
    const bool is_lagged = node_get(job->settings, "features")
                               ? node_choice_or_first(job->settings, "features", names) == 1
                               : node_get(job->settings, "lags") != NULL;
    design chosen = {.name = names[is_lagged],
                     .is_shared = node_flag_or(job->settings, "shared", false)};
    if (is_lagged) {
        chosen.values = features_lagged(job, features_lag_setting(job));
        chosen.shape = (network){.sizes = {chosen.values.count, 9, 6}, .hidden_count = 2};
    } else {
        refuse_setting(job->settings, "lags", "features: physical", "features lagged");
        const physical_features features = features_physical(job);
        chosen.values = features.hidden;
        chosen.shape = (network){.sizes = {features.hidden.count, 16, 8}, .hidden_count = 2};
        indices_add_all(&chosen.values, features.linear);
    }
    const bool has_bypass = node_flag_or(job->settings, "bypass", !is_lagged);
    chosen.shape.bypass_first = has_bypass ? 0 : chosen.values.count;
    read_hidden(job->settings, &chosen.shape);
    return chosen;
}

/* Returns the number of steps or epochs that led to the weights kept. */
static size_t improve(const fit_job *job, network *net, trainer by, split parts,
                      const char *label) {
    if (by.kind != LEVENBERG) {
        static const learning_rule rules[] = {
            [BACKPROP] = RULE_BACKPROP, [RPROP] = RULE_RPROP, [QUICKPROP] = RULE_QUICKPROP};
        const epoch_plan plan = {rules[by.kind], by.learning_rate, parts.fit, parts.check,
                                 by.most_rounds, job->seed,        label,     by.is_resumed};
        return fann_trainer_fit(&plan, net);
    }
    levenberg_problem problem = network_problem(net);
    double *decay = NEW(double, problem.weight_count);
    for (size_t w = 0; w < problem.weight_count; w++) {
        decay[w] = by.decay;
    }
    problem.decay = decay;
    problem.fit = network_examples(net, parts.fit);
    problem.check = network_examples(net, parts.check);
    problem.most_steps = by.most_rounds;
    problem.seed = job->seed;
    problem.label = label;
    return levenberg_fit(&problem, net->weights).steps;
}

static void fit_network(const fit_job *job, network *net, trainer by, const char *label) {
    if (network_weight_count(net) > MOST_WEIGHTS) {
        fail("%s: the network has %zu weights, over the limit of %d; choose fewer neurons or lags",
             job->data->layout->config->path, network_weight_count(net), MOST_WEIGHTS);
    }
    const indices rows = indices_thinned(net->seen->rows, MOST_FIT_ROWS);
    const size_t rounds = improve(job, net, by, split_for_stopping(job->data, rows), label);

    /* A held-out block may hold the only reversal, so the last rounds see every row. */
    by.most_rounds = rounds / 3;
    by.is_resumed = true;
    improve(job, net, by, (split){.fit = rows}, label);
}

static const char *describe(const design *chosen, trainer by, size_t target_count) {
    buffer text = {0};
    buffer_print(&text, "MLP ");
    for (size_t l = 0; l <= chosen->shape.hidden_count; l++) {
        buffer_print(&text, "%zu-", chosen->shape.sizes[l]);
    }
    buffer_print(&text, "%s, on %s features%s",
                 chosen->is_shared ? text_format("%zu", target_count) : "1 for each output",
                 chosen->name, chosen->shape.bypass_first == 0 ? ", with a linear bypass" : "");
    if (by.kind != LEVENBERG) {
        buffer_print(&text, ", trained by FANN's %s", trainer_names[by.kind]);
    }
    return text.bytes;
}

static fit_result fit(const fit_job *job) {
    const trainer by = read_trainer(job->settings);
    const design chosen = read_design(job);
    const size_t target_count = job->data->target_count;
    const size_t width = chosen.is_shared ? target_count : 1;
    const size_t count = target_count / width;
    generator random = {job->seed};
    network *networks = NEW(network, count);
    examples *seen = NEW(examples, count);
    for (size_t j = 0; j < count; j++) {
        seen[j] = examples_of(job, chosen.values, indices_range(j, width));
        examples_require(job, &seen[j], LEAST_ROWS);
        networks[j] = chosen.shape;
        networks[j].seen = &seen[j];
        network_initialise(&networks[j], &random);
        fit_network(job, &networks[j], by,
                    width > 1 ? "all outputs" : config_target(job->data->layout->config, j)->name);
        release(seen[j].features.cells);
    }
    return (fit_result){network_freeze(job->net, networks, count),
                        .summary = describe(&chosen, by, target_count)};
}

const estimator mlp_estimator = {"mlp",
                                 NAMES("kind", "features", "lags", "hidden", "bypass", "shared",
                                       "trainer", "decay", "steps", "epochs", "learning_rate"),
                                 .fit = fit};
