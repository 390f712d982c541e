#include "fit/fann_trainer.h"
#include "support/cuts.h"

SUITE(fit_fann_trainer);

enum { ROW_COUNT = 300 };

/* Two outputs of three features, of which the last acts only linearly. */
static examples smooth_examples(generator *random, double noise) {
    const examples made = {indices_range(0, 3),
                           {allocate(ROW_COUNT, sizeof(float[3])), .width = 3},
                           {allocate(ROW_COUNT, sizeof(float[2])), .width = 2},
                           indices_range(0, ROW_COUNT)};
    for (size_t r = 0; r < ROW_COUNT; r++) {
        float *x = &made.features.cells[3 * r];
        for (size_t c = 0; c < 3; c++) {
            x[c] = (float)random_uniform(random, -1.5, 1.5);
        }
        made.targets.cells[2 * r] = (float)(x[0] * x[1] + x[2] + noise * random_normal(random));
        made.targets.cells[2 * r + 1] =
            (float)(cos(2.0 * x[0]) - x[2] + noise * random_normal(random));
    }
    return made;
}

/* By our own forward pass, which shares no code with FANN's. */
static double rmse_of(const network *net, indices rows) {
    const levenberg_problem judge = network_problem(net);
    return sqrt(levenberg_error(&judge, net->weights, network_examples(net, rows), NULL));
}

Test(fit_fann_trainer, each_rule_learns_what_the_bypass_leaves) {
    const double rates[] = {[RULE_BACKPROP] = 0.01, [RULE_RPROP] = 0, [RULE_QUICKPROP] = 0.1};
    for (size_t rule = 0; rule < COUNT_OF(rates); rule++) {
        generator random = {4};
        const examples seen = smooth_examples(&random, 0);
        network net = {&seen, {2, 12}, 1, .bypass_first = 0};
        network_initialise(&net, &random);
        cr_assert_gt(rmse_of(&net, seen.rows), 0.6);
        const epoch_plan plan = {(learning_rule)rule, rates[rule], seen.rows, .most_epochs = 800,
                                 .label = "test"};
        fann_trainer_fit(&plan, &net);
        cr_assert_lt(rmse_of(&net, seen.rows), 0.15, "rule %zu: %g", rule,
                     rmse_of(&net, seen.rows));
    }
}

Test(fit_fann_trainer, early_stopping_keeps_the_weights_that_did_best_on_held_out_rows) {
    generator random = {4};
    const examples seen = smooth_examples(&random, 1);
    const indices unseen = indices_range(60, 240);
    double rmse[2];
    for (size_t stops = 0; stops < 2; stops++) {
        network net = {&seen, {3, 20}, 1, .bypass_first = 3};
        network_initialise(&net, &(generator){1});
        const epoch_plan plan = {
            RULE_RPROP,     0, indices_range(0, 60), stops ? unseen : (indices){0}, 2000,
            .label = "test"};
        cr_assert_eq(fann_trainer_fit(&plan, &net) < 200, stops);
        rmse[stops] = rmse_of(&net, unseen);
    }
    cr_assert_lt(rmse[1], 0.8 * rmse[0]);
}

Test(fit_fann_trainer, the_same_config_gives_the_same_net) {
    train_swing("{kind: mlp, features: lagged, trainer: backprop, epochs: 20}");
    assert_contains(shell_ok("kerf train swing.yaml -o again.kerf"), "FANN's backprop");
    shell_ok("cmp swing.kerf again.kerf");
    cr_assert_gt(number_at(shell_json("kerf eval swing.kerf b.csv --json"), "outputs/0/overall/r2"),
                 0.97);
}

static void check_model_refused(const char *settings, const char *part) {
    write_swing_config("bad.yaml", text_format("model: {kind: mlp, %s}", settings));
    assert_refused("kerf train bad.yaml -o bad.kerf", part);
    shell_ok("test ! -e bad.kerf");
}

Test(fit_fann_trainer, divergence_says_why) {
    write_swing("a.csv", 1000, 1500, 13.3);
    check_model_refused("lags: 1, trainer: backprop, epochs: 5, learning_rate: 50",
                        "try a learning_rate below 50");
}

Test(fit_fann_trainer, settings_that_would_be_ignored_are_refused) {
    write_swing("a.csv", 1000, 1500, 13.3);
    check_model_refused("epochs: 5", "bad.yaml:5: epochs does not apply to `trainer: lm`");
    check_model_refused("learning_rate: 1", "learning_rate does not apply");
    check_model_refused("trainer: rprop, learning_rate: 1", "learning_rate does not apply");
    check_model_refused("trainer: rprop, steps: 1", "steps does not apply");
    check_model_refused("trainer: quickprop, decay: 1", "decay does not apply");
    check_model_refused("features: physical, lags: 2", "lags does not apply");
    check_model_refused("decay: -1", "decay must be 0 or more");
}

Test(fit_fann_trainer, one_network_can_serve_all_outputs) {
    buffer table = {0};
    buffer_print(&table, "a,b,product,square\n");
    generator random = {1};
    for (size_t r = 0; r < ROW_COUNT; r++) {
        const double a = random_normal(&random);
        const double b = random_uniform(&random, -1, 1);
        buffer_print(&table, "%f,%f,%f,%f\n", a, b, a * b, 100 + 50 * b * b);
    }
    write_text("a.csv", table.bytes);
    for (const char *const *trainer = NAMES("lm", "rprop"); *trainer; trainer++) {
        write_text("c.yaml",
                   text_format("train: [a.csv]\ninputs: [a, b]\noutputs: [product, square]\n"
                               "model: {kind: mlp, hidden: [10], shared: true, trainer: %s}",
                               *trainer));
        assert_contains(shell_ok("kerf train c.yaml -o c.kerf"), "2-10-2");
        json_t *scores = shell_json("kerf eval c.kerf a.csv --json");
        cr_assert_gt(number_at(scores, "outputs/0/overall/r2"), 0.97);
        cr_assert_gt(number_at(scores, "outputs/1/overall/r2"), 0.97);
    }
}

Test(fit_fann_trainer, the_first_overshoot_of_rprop_is_no_divergence) {
    write_swing("a.csv", 1000, 1500, 20);
    write_swing_config(
        "c.yaml",
        "model: {kind: mlp, lags: 1, hidden: [64, 64], trainer: rprop, epochs: 1}\nband: false\n");
    assert_contains(shell_ok("kerf train c.yaml -o c.kerf"), "rprop");
}
