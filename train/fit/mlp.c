/* The MLP estimator: one network for each output, or one for all. */
#include "fit/mlp.h"

#include "fit/fann_trainer.h"
#include "fit/split.h"

enum { MOST_WEIGHTS = 5000, MOST_FIT_ROWS = 60000, LEAST_ROWS = 8 };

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

/* Fills in the ensemble's networks for these targets. */
static void fit_ensemble(const fit_job *job, const mlp_design *design, indices targets,
                         network *networks) {
    feature_set features = design->features(job, targets.items[0]);
    network shape = design->shape;
    shape.sizes[0] = features.hidden.count;
    indices_add_all(&features.hidden, features.linear);
    shape.bypass_first = design->has_bypass ? 0 : features.hidden.count;

    examples *seen = NEW(examples, 1);
    *seen = examples_of(job, features.hidden, targets);
    examples_require(job, seen, LEAST_ROWS);
    shape.seen = seen;
    const char *label = targets.count > 1
                            ? "all outputs"
                            : config_target(job->data->layout->config, targets.items[0])->name;
    generator random = {job->seed + targets.items[0]};
    for (size_t n = 0; n < design->ensemble; n++) {
        networks[n] = shape;
        network_initialise(&networks[n], &random);
        const scope fitting = scope_begin();
        fit_network(job, &networks[n], design->by, label);
        scope_end(fitting);
    }
    release(seen->features.cells);
}

fit_result mlp_fit(const fit_job *job, const mlp_design *design) {
    const size_t target_count = job->data->target_count;
    const size_t width = design->is_shared ? target_count : 1;
    const size_t count = target_count / width * design->ensemble;
    network *networks = NEW(network, count);
    for (size_t n = 0; n < count; n += design->ensemble) {
        fit_ensemble(job, design, indices_range(n / design->ensemble, width), &networks[n]);
    }
    return (fit_result){network_freeze(job->net, networks, count),
                        .summary = mlp_describe(design, networks->sizes[0], target_count)};
}

static fit_result fit(const fit_job *job) {
    const mlp_design design = mlp_design_of(job, "physical");
    return mlp_fit(job, &design);
}

const estimator mlp_estimator = {"mlp",
                                 NAMES("kind", "features", "lags", "hidden", "bypass", "shared",
                                       "ensemble", "trainer", "decay", "steps", "epochs",
                                       "learning_rate"),
                                 .fit = fit};
