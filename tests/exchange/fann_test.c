#include "support/models.h"

#include <floatfann.h>

SUITE(exchange_fann);

static void destroy(void *ann) {
    fann_destroy(ann);
}

static struct fann *load(const char *path) {
    struct fann *ann = fann_create_from_file(path);
    cr_assert_not_null(ann, "libfann cannot load %s", path);
    on_release(destroy, ann);
    return ann;
}

/* Layered or shortcut, and full or sparse, by the seed. FANN's own sparse nets take no seed. */
static void write_random_net(const char *path, uint64_t seed, generator *random) {
    static const enum fann_activationfunc_enum functions[] = {FANN_LINEAR,
                                                              FANN_SIGMOID,
                                                              FANN_SIGMOID_SYMMETRIC,
                                                              FANN_SIGMOID_STEPWISE,
                                                              FANN_SIGMOID_SYMMETRIC_STEPWISE,
                                                              FANN_LINEAR_PIECE,
                                                              FANN_LINEAR_PIECE_SYMMETRIC,
                                                              FANN_THRESHOLD,
                                                              FANN_THRESHOLD_SYMMETRIC};
    const unsigned count = 2 + (unsigned)random_below(random, 3);
    unsigned sizes[4];
    for (size_t l = 0; l < count; l++) {
        sizes[l] = 1 + (unsigned)random_below(random, 6);
    }
    struct fann *ann = seed & 1 ? fann_create_shortcut_array(count, sizes)
                                : fann_create_standard_array(count, sizes);
    ann->connection_rate = seed & 2 ? 0.6F : 1;
    for (size_t c = 0; c < ann->total_connections; c++) {
        ann->weights[c] = (float)random_uniform(random, -2, 2);
        if (ann->connection_rate < 1 && random_below(random, 3) == 0) {
            ann->connections[c] = ann->connections[random_below(random, c + 1)];
        }
    }
    for (int l = 1; l < (int)count; l++) {
        for (int n = 0; n < (int)sizes[l]; n++) {
            fann_set_activation_function(ann, functions[random_below(random, COUNT_OF(functions))],
                                         l, n);
            fann_set_activation_steepness(ann, (float)random_uniform(random, 0.1, 1), l, n);
        }
    }
    fann_save(ann, path);
    fann_destroy(ann);
}

Test(exchange_fann, random_nets_agree_with_libfann_in_out_and_in_again) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        generator random = {seed};
        write_random_net("a.net", seed, &random);
        const frozen_net net = model_import("a.net");
        const char *exported = text_format("%d.net", (int)seed);
        export_fann(&net, exported);
        const frozen_net again = model_import(exported);
        struct fann *original = load("a.net");
        struct fann *copy = load(exported);
        for (int trial = 0; trial < 20; trial++) {
            float *inputs = model_random_inputs(&random, net.net.input_count, 2);
            const float *expected = fann_run(original, inputs);
            for (size_t j = 0; j < fann_get_num_output(original); j++) {
                assert_near(model_outputs(&net, inputs)[j], expected[j], 3e-5);
                assert_near(fann_run(copy, inputs)[j], expected[j], 3e-5);
                assert_near(model_outputs(&again, inputs)[j], expected[j], 3e-5);
            }
        }
    }
}

/* Two inputs and one neuron, whose sum is a + 2 b + 3. */
static const char *write_neuron(int function, double steepness) {
    return write_text(
        "n.net",
        text_format("FANN_FLO_2.1\nlayer_sizes=3 2 \nconnection_rate=1.0\nnum_layers=2\nnew_key=7\n"
                    "neurons (num_inputs, activation_function, activation_steepness)="
                    "(0, 0, 0) (0, 0, 0) (0, 0, 0) (3, %d, %g) (0, 0, 0) \n"
                    "connections (connected_to_neuron, weight)=(0, 1.0) (1, 2.0) (2, 3.0) \n",
                    function, steepness));
}

Test(exchange_fann, sums_are_clamped_to_150_over_the_steepness) {
    frozen_net net = model_import(write_neuron(FANN_LINEAR, 0.5));
    assert_near(model_outputs(&net, (float[]){1, 1})[0], 3, 0);
    assert_near(model_outputs(&net, (float[]){-1000, 0})[0], -300, 0);
    export_fann(&net, "out.net");
    assert_near(fann_run(load("out.net"), (float[]){1000, 0})[0], 300, 0);
    net = model_import(write_neuron(FANN_SIGMOID_SYMMETRIC, 100));
    assert_near(model_outputs(&net, (float[]){1, 1})[0], tanh(1.5), 1e-6);
}

Test(exchange_fann, gives_the_listed_values_of_xor) {
    const frozen_net net = model_import(shared_file("formats/xor.net"));
    const float rows[][3] = {
        {-1, -1, -0.9571525F}, {-1, 1, 0.9811885F}, {1, -1, 0.9242848F}, {1, 1, -0.9607038F}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        assert_near(model_outputs(&net, rows[r])[0], rows[r][2], 2e-6);
    }
}

Test(exchange_fann, stored_scaling_keeps_its_digits_in_and_out) {
    const frozen_net net = model_import(shared_file("formats/scaling.net"));
    export_fann(&net, "out.net");
    float rows[][4] = {
        {1000, 1, 0, 1001.0390F}, {1000.5F, 1, 0, 1001.5387F}, {1000.9F, 1.09F, 9, 999.9592F}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        assert_near(model_outputs(&net, rows[r])[0], rows[r][3], 1.3e-4);
        assert_near(fann_run(load("out.net"), rows[r])[0], rows[r][3], 1.3e-4);
    }
}

Test(exchange_fann, columns_are_taken_in_order_or_by_name) {
    write_neuron(FANN_LINEAR, 1);
    write_text("rows.csv", "p,q,F\n1,10,24\n2,20,45\n");
    assert_contains(shell("kerf import n.net -o n.kerf").err, "columns in order");
    cr_assert_str_eq(shell_ok("kerf run n.kerf rows.csv"), "output1,flags\n24,0\n45,0\n");
    assert_contains(shell_ok("kerf eval n.kerf rows.csv"), "output1");
    assert_contains(shell_ok("kerf inspect n.kerf"), "FANN network 2-1, imported from n.net");
    shell_ok("kerf import n.net --inputs q,p --outputs 'F: \"y\" #1' --rate 500 -o n.kerf");
    assert_contains(shell_ok("kerf run n.kerf rows.csv"), "#1\",flags\n15,0\n27,0\n");
    assert_near(number_at(shell_json("kerf inspect n.kerf --json"), "rate_hz"), 500, 0);
    assert_refused("kerf import n.net --inputs p -o n.kerf", "number 2, but --inputs names 1");
    assert_refused("kerf import n.net --inputs p,P -o n.kerf", "two signals are named");
}

Test(exchange_fann, reads_decimal_commas) {
    shell_ok("sed '2,$s/\\./,/g' %s > comma.net", write_neuron(FANN_LINEAR, 0.5));
    const frozen_net net = model_import("comma.net");
    assert_near(model_outputs(&net, (float[]){1, 1})[0], 3, 0);
}

Test(exchange_fann, refuses_by_name_and_line) {
    static const char *const cases[][2] = {
        {"s/FLO/FIX/", "bad.net:1: a fixed point net"},
        {"s/FANN_/NET_/", "bad.net:1: neither a FANN net"},
        {"s/(3, 0,/(3, 7,/", "bad.net:6: neuron 3 is FANN_GAUSSIAN"},
        {"s/(3, 0,/(3, 10,/", "bad.net:6: neuron 3 is FANN_ELLIOT"},
        {"s/(3, 0,/(3, 99,/", "bad.net:6: an activation function is 99"},
        {"s/(3, 0,/(4, 0,/", "bad.net:7: connections holds 6 numbers, where the net needs 8"},
        {"s/(2, 3.0)/(3, 3.0)/", "bad.net:7: a source of neuron 3 is 3"},
        {"s/(2, 3.0)/(0, 3.0)/", "where a fully connected net has 2"},
        {"s/3.0) /3./", "bad.net:7: connections is cut short"},
        {"s/3.0/nan/", "bad.net:7: \"nan\" is not a number"},
        {"s/=3 2/=3 4000000000/", "bad.net:2: a layer's size"},
        {"s/new_key=7/num_layers=2/", "bad.net:5: num_layers is given twice"},
        {"s/new_key=7/scale_included=1/", "no line for scale_mean_in"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell_ok("sed '%s' %s > bad.net", cases[i][0], write_neuron(FANN_LINEAR, 1));
        assert_refused("kerf import bad.net -o bad.kerf", cases[i][1]);
    }
}

static void check_trained(const char *model) {
    float *rows = train_lagged(model);
    const outcome exported = shell("kerf export lagged.kerf --format fann -o out.net");
    assert_contains(exported.err, "4. v [mm/min], 1 sample ago");
    assert_contains(exported.err, "left out: F_band, x_band");
    struct fann *ann = load("out.net");
    double *outputs = NEW(double, (size_t)2 * LAGGED_ROWS);
    for (size_t i = 0; i < (size_t)2 * LAGGED_ROWS; i++) {
        outputs[i] = fann_run(ann, &rows[i / 2 * LAGGED_WIDTH])[i % 2];
    }
    assert_matches_lagged(outputs);
}

Test(exchange_fann, libfann_runs_the_1999_pair) {
    check_trained("{kind: mlp, features: lagged, lags: 1, hidden: [9, 6], steps: 10}");
}

Test(exchange_fann, libfann_runs_an_ensemble_with_a_bypass) {
    check_trained(
        "{kind: mlp, features: lagged, hidden: [4, 3], bypass: true, ensemble: 2, steps: 10}");
}

Test(exchange_fann, filters_are_refused_by_name) {
    train_swing("{kind: linear}");
    assert_refused("kerf export swing.kerf --format fann -o out.net", "highpass (filters)");
    cr_assert_neq(shell("test -e out.net").status, 0);
}
