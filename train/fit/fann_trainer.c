#include "fit/fann_trainer.h"

#include "base/progress.h"

#include <floatfann.h>
#include <math.h>
#include <string.h>

enum { PATIENCE_EPOCHS = 200 };

/* A mean squared error of scaled targets. Guessing their mean gives 1. */
#define DIVERGED_ERROR 10.0

/* FANN's own first step, 0.1, would shake apart a network that is already trained. */
#define RESUMED_RPROP_STEP 0.001F

static void destroy(void *twin) {
    fann_destroy(twin);
}

/* FANN's defaults are a stepwise sigmoid of half our steepness, and a warped error. */
static struct fann *new_twin(const epoch_plan *plan, const network *net) {
    static const enum fann_train_enum algorithms[] = {[RULE_BACKPROP] = FANN_TRAIN_INCREMENTAL,
                                                      [RULE_RPROP] = FANN_TRAIN_RPROP,
                                                      [RULE_QUICKPROP] = FANN_TRAIN_QUICKPROP};
    unsigned sizes[MOST_HIDDEN_LAYERS + 2];
    for (size_t l = 0; l <= net->hidden_count; l++) {
        sizes[l] = (unsigned)net->sizes[l];
    }
    sizes[net->hidden_count + 1] = (unsigned)net->seen->targets.width;
    struct fann *twin = fann_create_standard_array((unsigned)net->hidden_count + 2, sizes);
    if (!twin) {
        fail("out of memory: FANN cannot make the network for %s", plan->label);
    }
    on_release(destroy, twin);
    fann_set_error_log((struct fann_error *)twin, NULL);
    fann_set_activation_function_hidden(twin, FANN_SIGMOID_SYMMETRIC);
    fann_set_activation_function_output(twin, FANN_LINEAR);
    fann_set_activation_steepness_hidden(twin, 1);
    fann_set_activation_steepness_output(twin, 1);
    fann_set_train_error_function(twin, FANN_ERRORFUNC_LINEAR);
    fann_set_training_algorithm(twin, algorithms[plan->rule]);
    fann_set_learning_rate(twin, (float)plan->learning_rate);
    if (plan->is_resumed) {
        fann_set_rprop_delta_zero(twin, RESUMED_RPROP_STEP);
    }
    return twin;
}

/* Our place for each of FANN's weights. The order is the same, but FANN has no bypass. */
static indices weight_places(const network *net) {
    const size_t last_size = net->sizes[net->hidden_count];
    indices places = indices_range(0, network_layer_start(net, net->hidden_count));
    size_t next = places.count;
    for (size_t j = 0; j < net->seen->targets.width; j++) {
        indices_add_all(&places, indices_range(next, last_size));
        next += last_size + network_bypass_count(net);
        indices_add(&places, next++);
    }
    return places;
}

static float left_by_bypass(const network *net, size_t row, size_t output) {
    const examples *seen = net->seen;
    const size_t last_size = net->sizes[net->hidden_count];
    const size_t count = network_bypass_count(net);
    const float *weights = net->weights + network_layer_start(net, net->hidden_count) +
                           output * (last_size + count + 1) + last_size;
    const float *features = &seen->features.cells[row * seen->features.width + net->bypass_first];
    double left = seen->targets.cells[row * seen->targets.width + output];
    for (size_t i = 0; i < count; i++) {
        left -= (double)weights[i] * features[i];
    }
    return (float)left;
}

/* Its inputs point into the network's examples, so FANN must not free it. */
static struct fann_train_data patterns_of(const network *net, indices rows) {
    const scaled_matrix *features = &net->seen->features;
    const size_t output_count = net->seen->targets.width;
    const struct fann_train_data made = {.num_data = (unsigned)rows.count,
                                         .num_input = (unsigned)net->sizes[0],
                                         .num_output = (unsigned)output_count,
                                         .input = NEW(float *, rows.count),
                                         .output = NEW(float *, rows.count)};
    float *targets = NEW(float, output_count *rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        made.input[i] = &features->cells[rows.items[i] * features->width];
        made.output[i] = &targets[i * output_count];
        for (size_t j = 0; j < output_count; j++) {
            made.output[i][j] = left_by_bypass(net, rows.items[i], j);
        }
    }
    return made;
}

static void swap(float **rows, size_t a, size_t b) {
    float *kept = rows[a];
    rows[a] = rows[b];
    rows[b] = kept;
}

/* Back-propagation learns row by row, and in time order would only track the last few rows.
 * FANN's own shuffle draws on rand(), which it reseeds. */
static void shuffle(const struct fann_train_data *patterns, generator *random) {
    for (size_t left = patterns->num_data; left > 1; left--) {
        const size_t drawn = random_below(random, left);
        swap(patterns->input, left - 1, drawn);
        swap(patterns->output, left - 1, drawn);
    }
}

static _Noreturn void fail_diverged(const epoch_plan *plan, size_t epoch) {
    if (plan->rule == RULE_RPROP) {
        fail("the fit of %s diverged by epoch %zu; try `trainer: lm`", plan->label, epoch);
    }
    fail("the fit of %s diverged by epoch %zu: its steps are too long; try a learning_rate below "
         "%g, or `trainer: rprop`",
         plan->label, epoch, plan->learning_rate);
}

/* Each round judges the weights as they stand, then trains them for an epoch. Training reports
 * the error that it started from, so the fitted rows need no pass of their own. */
static size_t run_epochs(const epoch_plan *plan, const network *net, struct fann *twin) {
    const size_t size = twin->total_connections * sizeof(float);
    struct fann_train_data fit = patterns_of(net, plan->fit);
    struct fann_train_data check = patterns_of(net, plan->check);
    float *judged = allocate(size, 1);
    float *best = allocate(size, 1);
    generator random = {plan->seed};
    double least_error = INFINITY;
    size_t best_epoch = 0;
    for (size_t epoch = 0;; epoch++) {
        const bool is_last =
            epoch == plan->most_epochs || (check.num_data && epoch > best_epoch + PATIENCE_EPOCHS);
        memcpy(judged, twin->weights, size);
        const double check_error = check.num_data ? fann_test_data(twin, &check) : 0;
        if (plan->rule == RULE_BACKPROP) {
            shuffle(&fit, &random);
        }
        const double fit_error = (is_last ? fann_test_data : fann_train_epoch)(twin, &fit);
        /* FANN clamps its sums, so a runaway can stay finite; and Quickprop can come back. RPROP's
         * first steps overshoot on a wide network, and it then shortens them by itself. */
        const bool has_run_away = is_last && plan->rule != RULE_RPROP && fit_error > DIVERGED_ERROR;
        if (!isfinite(fit_error) || has_run_away) {
            fail_diverged(plan, epoch + !is_last);
        }
        const double error = check.num_data ? check_error : fit_error;
        if (epoch == 0 || error < least_error) {
            least_error = error;
            best_epoch = epoch;
            memcpy(best, judged, size);
        }
        if (is_last) {
            memcpy(twin->weights, best, size);
            return best_epoch;
        }
        progress_show("%s: epoch %zu, error %.1f %% of the spread", plan->label, epoch + 1,
                      100 * sqrt(least_error));
    }
}

size_t fann_trainer_fit(const epoch_plan *plan, network *net) {
    const scope fitting = scope_begin();
    const indices places = weight_places(net);
    struct fann *twin = new_twin(plan, net);
    for (size_t w = 0; w < places.count; w++) {
        twin->weights[w] = net->weights[places.items[w]];
    }
    const size_t epochs = run_epochs(plan, net, twin);
    for (size_t w = 0; w < places.count; w++) {
        net->weights[places.items[w]] = twin->weights[w];
    }
    scope_end(fitting);
    return epochs;
}
