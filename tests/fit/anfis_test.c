#include "base/random.h"
#include "fit/anfis/partition.h"
#include "support/cuts.h"

SUITE(fit_anfis);

typedef double law(double a, double b);

/* Two rules with Gaussian sets on a, at 2 and 8. */
static double two_rules(double a, double b) {
    const double low = exp(-pow((a - 2) / 2, 2) / 2);
    const double high = exp(-pow((a - 8) / 2, 2) / 2);
    return (low * (100 + 30 * a - 5 * b) + high * (400 - 20 * a + 8 * b)) / (low + high);
}

static double plane(double a, double b) {
    return 50 + 20 * a - 7 * b;
}

static double saddle(double a, double b) {
    return 4 * (a - 5) * (b - 5);
}

/* The force does not depend on c or d. */
static void write_table(const char *name, law *force, size_t rows, double noise) {
    generator random = {rows};
    buffer text = {0};
    buffer_print(&text, "a,b,c,d,F\n");
    for (size_t r = 0; r < rows; r++) {
        double x[4];
        for (size_t i = 0; i < COUNT_OF(x); i++) {
            x[i] = random_uniform(&random, 0, 10);
            buffer_print(&text, "%.6f,", x[i]);
        }
        buffer_print(&text, "%.6f\n", force(x[0], x[1]) + noise * random_normal(&random));
    }
    write_text(name, text.bytes);
}

static const char *training(const char *inputs, const char *keys) {
    write_text("c.yaml", text_format("train: fit.csv\ninputs: [%s]\noutputs: F\n"
                                     "model: {kind: anfis, %s}\n",
                                     inputs, keys));
    return "kerf train c.yaml -o net.kerf";
}

static double rmse_of(const char *net, const char *file) {
    return number_at(shell_json("kerf eval %s %s --json", net, file), "outputs/0/overall/rmse");
}

static double error_from(law *force) {
    write_table("check.csv", force, 211, 0);
    return rmse_of("net.kerf", "check.csv");
}

Test(fit_anfis, the_gradient_matches_finite_differences) {
    enum { ROWS = 40, WIDTH = 3 };
    generator random = {3};
    const examples seen = {.features = {NEW(float, (size_t)ROWS *WIDTH), WIDTH},
                           .targets = {NEW(float, ROWS), 1},
                           .rows = indices_range(0, ROWS)};
    for (size_t i = 0; i < (size_t)ROWS * WIDTH; i++) {
        seen.features.cells[i] = (float)random_normal(&random);
    }
    const anfis_design designs[] = {{indices_range(0, WIDTH), 2, SET_BELL, 3, 9, 0},
                                    {indices_range(0, WIDTH), 3, SET_GAUSSIAN, 0, 3, 0}};
    for (size_t d = 0; d < COUNT_OF(designs); d++) {
        const anfis model = anfis_partition(&seen, designs[d], seen.rows, 1);
        const levenberg_problem problem = anfis_problem(&model);
        for (size_t w = 0; w < problem.weight_count; w++) {
            model.weights[w] = (float)random_uniform(&random, -0.5, 0.5);
        }
        double *gradient = NEW(double, problem.weight_count);
        levenberg_error(&problem, model.weights, seen.rows, gradient);
        for (size_t w = 0; w < problem.weight_count; w++) {
            model.weights[w] += 0.005F;
            const double above = levenberg_error(&problem, model.weights, seen.rows, NULL);
            model.weights[w] -= 0.01F;
            const double below = levenberg_error(&problem, model.weights, seen.rows, NULL);
            model.weights[w] += 0.005F;
            assert_near(gradient[w], (above - below) / 0.02, 3e-5);
        }
    }
}

Test(fit_anfis, clusters_recover_a_known_system) {
    write_table("fit.csv", two_rules, 300, 0);
    shell_ok("%s", training("a, b", "rules: 2, membership: gaussian"));
    cr_assert_lt(error_from(two_rules), 0.5);
}

Test(fit_anfis, a_grid_is_printed_as_rules) {
    write_table("fit.csv", saddle, 200, 0.1);
    shell_ok("%s", training("a, b", "sets: 2"));
    cr_assert_lt(error_from(saddle), 0.3);
    const char *text = shell_ok("kerf inspect net.kerf");
    assert_contains(text, "4 rules on a grid of bell sets");
    assert_contains(text, "if a is low and b is high\n    then F = ");
}

Test(fit_anfis, sixteen_noisy_rows_get_a_size_that_they_support) {
    write_table("fit.csv", plane, 16, 2);
    assert_contains(shell_ok("%s", training("a, b, c", "")), "always F = ");
    cr_assert_lt(error_from(plane), 2);
}

Test(fit_anfis, the_search_finds_inputs_that_act_only_together) {
    write_table("fit.csv", saddle, 120, 1);
    assert_contains(shell_ok("%s", training("c, a, d, b", "sets: 2, search: true")),
                    "from a, b.\n");
    cr_assert_lt(error_from(saddle), 1);
}

Test(fit_anfis, lagged_inputs_learn_an_unseen_cut) {
    train_swing("{kind: anfis}");
    cr_assert_lt(rmse_of("swing.kerf", "b.csv"), 3);
    assert_contains(shell_ok("kerf inspect swing.kerf"), "iq[-1]");
}

Test(fit_anfis, too_many_rules_are_refused_with_the_way_out) {
    write_table("fit.csv", plane, 100, 0);
    assert_refused(training("a, b, c, d", "sets: 5"), "c.yaml:4: a grid of 5 sets on each of 4 "
                                                      "inputs has 625 rules");
    assert_refused(training("a, b, c, d", "sets: 5"), "`rules: 8`");
    assert_refused(training("a, b", "rules: 101"), "a rule for every two of the 100 rows");
    assert_refused(training("a, b", "sets: 2, rules: 4"), "not both");
}
