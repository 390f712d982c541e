#include "fit/network.h"
#include "support/nets.h"

#include <floatfann.h>

SUITE(fit_network);

enum { ROW_COUNT = 300 };

static scaled_matrix random_matrix(generator *random, size_t width) {
    const scaled_matrix made = {NEW(float, ROW_COUNT *width), width, NEW(double, width),
                                NEW(double, width)};
    for (size_t i = 0; i < ROW_COUNT * width; i++) {
        made.cells[i] = (float)random_normal(random);
        made.deviation[i % width] = 1;
    }
    return made;
}

static examples random_examples(generator *random, size_t feature_count, size_t target_count) {
    return (examples){indices_range(0, feature_count), random_matrix(random, feature_count),
                      random_matrix(random, target_count), indices_range(0, ROW_COUNT)};
}

static void check_gradient(network net) {
    generator random = {2};
    network_initialise(&net, &random);
    const levenberg_problem problem = network_problem(&net);
    const indices all = network_examples(&net, net.seen->rows);
    for (size_t w = 0; w < problem.weight_count; w++) {
        net.weights[w] += (float)(0.3 * random_normal(&random));
    }
    double *gradient = NEW(double, problem.weight_count);
    levenberg_error(&problem, net.weights, all, gradient);
    for (size_t w = 0; w < problem.weight_count; w++) {
        const float weight = net.weights[w];
        net.weights[w] = weight + 0.004F;
        const double above = levenberg_error(&problem, net.weights, all, NULL);
        net.weights[w] = weight - 0.004F;
        const double below = levenberg_error(&problem, net.weights, all, NULL);
        net.weights[w] = weight;
        assert_near(2 * gradient[w], (above - below) / 0.008, 2e-4);
    }
}

Test(fit_network, the_gradient_matches_finite_differences) {
    generator random = {1};
    const examples one = random_examples(&random, 5, 1);
    const examples two = random_examples(&random, 3, 2);
    check_gradient((network){&one, {4, 7}, 1, .bypass_first = 0});
    check_gradient((network){&one, {5, 6, 3, 4}, 3, .bypass_first = 5});
    check_gradient((network){&two, {2, 5, 3}, 2, .bypass_first = 1});
}

Test(fit_network, levenberg_marquardt_learns_a_smooth_function) {
    generator random = {4};
    const examples seen = random_examples(&random, 2, 1);
    for (size_t r = 0; r < ROW_COUNT; r++) {
        seen.targets.cells[r] = sinf(seen.features.cells[2 * r]) * seen.features.cells[2 * r + 1];
    }
    network net = {&seen, {2, 10}, 1, .bypass_first = 2};
    network_initialise(&net, &random);
    levenberg_problem problem = network_problem(&net);
    problem.decay = NEW(double, problem.weight_count);
    problem.fit = seen.rows;
    problem.most_steps = 200;
    problem.label = "test";
    cr_assert_lt(levenberg_fit(&problem, net.weights).check_rmse, 0.005);
}

Test(fit_network, early_stopping_keeps_the_weights_that_did_best_on_held_out_rows) {
    generator random = {4};
    const examples noise = random_examples(&random, 6, 1);
    network net = {&noise, {6, 20}, 1, .bypass_first = 6};
    network_initialise(&net, &random);
    levenberg_problem problem = network_problem(&net);
    problem.decay = NEW(double, problem.weight_count);
    problem.fit = indices_range(0, 150);
    problem.check = indices_range(150, 150);
    problem.most_steps = 200;
    problem.label = "test";
    cr_assert_lt(levenberg_fit(&problem, net.weights).steps, 5);
    cr_assert_lt(levenberg_error(&problem, net.weights, problem.check, NULL), 1.4);
}

/* FANN's weights lie in the same order as ours: neuron by neuron, the bias last. */
static struct fann *same_in_fann(const network *net) {
    struct fann *twin = fann_create_standard(4, 8, 9, 6, 1);
    fann_set_activation_function_hidden(twin, FANN_SIGMOID_SYMMETRIC);
    fann_set_activation_function_output(twin, FANN_LINEAR);
    fann_set_activation_steepness_hidden(twin, 1);
    fann_set_activation_steepness_output(twin, 1);
    cr_assert_eq(twin->total_connections, network_weight_count(net));
    memcpy(twin->weights, net->weights, network_weight_count(net) * sizeof(float));
    return twin;
}

Test(fit_network, a_frozen_pair_gives_what_fann_run_gives) {
    generator random = {6};
    const examples seen = random_examples(&random, 8, 1);
    const examples each[] = {seen, seen};
    network pair[2];
    struct fann *twins[2];
    for (size_t n = 0; n < 2; n++) {
        pair[n] = (network){&each[n], {8, 9, 6}, 2, .bypass_first = 8};
        network_initialise(&pair[n], &random);
        twins[n] = same_in_fann(&pair[n]);
    }
    builder *net = net_with_inputs(8);
    const buffer bytes = net_bytes(net, network_freeze(net, pair, 2));
    FOR_EACH_PATH(state, bytes) {
        for (size_t r = 0; r < ROW_COUNT; r++) {
            float out[2];
            kerf_step(state, &seen.features.cells[8 * r], out);
            assert_near(out[0], *fann_run(twins[0], &seen.features.cells[8 * r]), 1e-6);
            assert_near(out[1], *fann_run(twins[1], &seen.features.cells[8 * r]), 1e-6);
        }
    }
    fann_destroy(twins[0]);
    fann_destroy(twins[1]);
}
