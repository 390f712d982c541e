/* The MLP estimator: one network for each output. */
#include "fit/features.h"
#include "fit/network.h"
#include "fit/split.h"

enum { MOST_NEURONS = 512, MOST_WEIGHTS = 5000, MOST_FIT_ROWS = 120000, LEAST_ROWS = 8 };

typedef struct {
    const char *name;
    indices values; /* the hidden layers' features, then those of the bypass alone */
    network shape;
} design;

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
    design chosen = {.name = names[is_lagged]};
    if (is_lagged) {
        chosen.values = features_lagged(job, features_lag_setting(job));
        chosen.shape = (network){.sizes = {chosen.values.count, 9, 6}, .hidden_count = 2};
    } else {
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

static void fit_network(const fit_job *job, network *net, const char *label) {
    levenberg_problem problem = network_problem(net);
    if (problem.weight_count > MOST_WEIGHTS) {
        fail("%s: the network has %zu weights, over the limit of %d; choose fewer neurons or lags",
             job->data->layout->config->path, problem.weight_count, MOST_WEIGHTS);
    }
    double *decay = NEW(double, problem.weight_count);
    for (size_t w = 0; w < problem.weight_count; w++) {
        decay[w] = node_number_or(job->settings, "decay", 1e-6);
    }
    const indices rows = indices_thinned(net->seen->rows, MOST_FIT_ROWS);
    const split parts = split_for_stopping(job->data, rows);
    problem.decay = decay;
    problem.fit = network_examples(net, parts.fit);
    problem.check = network_examples(net, parts.check);
    problem.most_steps = node_whole_or(job->settings, "steps", 200, 1, 1000000);
    problem.seed = job->seed;
    problem.label = label;
    const levenberg_outcome stopped = levenberg_fit(&problem, net->weights);

    /* A held-out block may hold the only reversal, so the last steps see every row. */
    problem.fit = network_examples(net, rows);
    problem.check = (indices){0};
    problem.most_steps = stopped.steps / 3;
    levenberg_fit(&problem, net->weights);
}

static const char *describe(const design *chosen) {
    buffer sizes = {0};
    for (size_t l = 0; l <= chosen->shape.hidden_count; l++) {
        buffer_print(&sizes, "%zu-", chosen->shape.sizes[l]);
    }
    return text_format("MLP %s1 for each output, on %s features%s", sizes.bytes, chosen->name,
                       chosen->shape.bypass_first == 0 ? ", with a linear bypass" : "");
}

static fit_result fit(const fit_job *job) {
    const size_t count = job->data->target_count;
    const design chosen = read_design(job);
    generator random = {job->seed};
    network *networks = NEW(network, count);
    examples *seen = NEW(examples, count);
    for (size_t j = 0; j < count; j++) {
        seen[j] = examples_of(job, chosen.values, indices_range(j, 1));
        examples_require(job, &seen[j], LEAST_ROWS);
        networks[j] = chosen.shape;
        networks[j].seen = &seen[j];
        network_initialise(&networks[j], &random);
        fit_network(job, &networks[j], config_target(job->data->layout->config, j)->name);
        release(seen[j].features.cells);
    }
    return (fit_result){network_freeze(job->net, networks, count), .summary = describe(&chosen)};
}

const estimator mlp_estimator = {
    "mlp", NAMES("kind", "features", "lags", "hidden", "bypass", "decay", "steps"), .fit = fit};
