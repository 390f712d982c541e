#include "support/cuts.h"

SUITE(cli_bench);

static const char *text_at(json_t *root, const char *path) {
    return json_string_value(json_at(root, path));
}

Test(cli_bench, scores_on_test_recordings_are_those_of_train_and_eval) {
    train_swing("{kind: mlp, lags: 2, hidden: [3], steps: 10}\ntest: [b.csv]");
    json_t *bench = shell_json("kerf bench swing.yaml --only config --json");
    json_t *eval = shell_json("kerf eval swing.kerf b.csv --json");
    cr_assert_str_eq(text_at(bench, "held_out/method"), "test");
    cr_assert(json_equal(json_at(bench, "ranking/0/outputs"), json_at(eval, "outputs")));
    cr_assert_eq(number_at(bench, "ranking/0/bytes"),
                 (double)file_read("swing.kerf", 1 << 20).size);
    cr_assert_gt(number_at(bench, "ranking/0/step_ns"), 0);
}

/* Leaving out one row of a straight-line fit gives its residual over 1 - leverage. */
Test(cli_bench, leaving_one_row_out_matches_the_closed_form) {
    enum { COUNT = 7 };
    const double forces[COUNT] = {3, -1, 4, 1, -5, 9, 2};
    buffer table = {0};
    buffer_print(&table, "x,F\n");
    double mean = 0;
    double slope = 0;
    for (int i = 0; i < COUNT; i++) {
        buffer_print(&table, "%d,%g\n", i - 3, forces[i]);
        mean += forces[i] / COUNT;
        slope += forces[i] * (i - 3) / 28;
    }
    double squares = 0;
    for (int i = 0; i < COUNT; i++) {
        const double x = i - 3;
        squares += pow((forces[i] - mean - slope * x) / (1 - 1.0 / COUNT - x * x / 28), 2);
    }
    write_text("a.csv", table.bytes);
    write_text("c.yaml", "train: [a.csv]\ninputs: [x]\noutputs: [F]");
    json_t *bench = shell_json("kerf bench c.yaml --only mlp,linear --json");
    assert_near(number_at(bench, "ranking/0/outputs/0/overall/rmse"), sqrt(squares / COUNT), 1e-4);
    cr_assert(json_is_false(json_at(bench, "ranking/0/files/0/trained_on")));
    cr_assert_str_eq(text_at(bench, "failed/0/name"), "mlp");
    assert_contains(text_at(bench, "failed/0/reason"), "too few rows");
    assert_refused("kerf bench c.yaml --only mlp", "no model could be fitted");
}

static const char *bench_table(double curvature) {
    buffer table = {0};
    buffer_print(&table, "tool,x,F\n");
    for (int i = 0; i < 90; i++) {
        const double x = sin(i);
        buffer_print(&table, "%d,%f,%f\n", i % 3, x, x + curvature * x * x + 0.1 * sin(i * i));
    }
    write_text("a.csv", table.bytes);
    write_text("c.yaml", "train: [a.csv]\ninputs: [x]\noutputs: [F]\ngroup: tool");
    return shell_ok("kerf bench c.yaml --only linear,mlp");
}

Test(cli_bench, says_whether_a_straight_line_is_enough) {
    assert_contains(bench_table(0), "Use `model: {kind: linear}`");
    const char *curved = bench_table(3);
    assert_contains(curved, "The best is mlp");
    assert_contains(curved, "Held out: one `tool` at a time, in 3 folds");
}

Test(cli_bench, the_report_holds_every_model) {
    write_swing("a.csv", 1000, 3000, 13.3);
    write_swing_config("c.yaml", "model: {kind: mlp, lags: 1, hidden: [2], steps: 3}");
    shell_ok("kerf bench c.yaml --only linear,config --report c.html");
    assert_contains(read_text("c.html"), "one long block at a time");
    assert_contains(read_text("c.html"), "MLP 4-2-1");
    assert_contains(read_text("c.html"), "linear in current");
    assert_refused("kerf bench c.yaml --only linear --report a.csv", "a.csv");
}

Test(cli_bench, warns_of_a_test_recording_that_is_trained_on) {
    write_swing("a.csv", 1000, 1500, 13.3);
    write_swing("copy.csv", 1000, 1500, 13.3);
    write_swing_config("c.yaml", "test: [copy.csv]");
    assert_contains(shell("kerf bench c.yaml --only linear").err,
                    "copy.csv holds the same samples");
    const outcome misspelt = shell("kerf bench c.yaml --only linear,lineer");
    cr_assert_eq(misspelt.status, 2);
    assert_contains(misspelt.err, "did you mean \"linear\"");
}

/* The figures come from a separate least-squares fit, leaving out one tool at a time. */
Test(cli_bench, least_squares_on_the_lathe_matches_a_separate_fit) {
    const char *table = shared_file("datasets/vicomtech-turning/Dataset_Machine_tool_wear.csv");
    shell_ok("mkdir -p configs data/vicomtech-turning && ln -s '%s' data/vicomtech-turning && cp "
             "'%s' configs",
             table, source_file("configs/vicomtech-turning.yaml"));
    json_t *bench = shell_json("kerf bench configs/vicomtech-turning.yaml --only linear --json");
    cr_assert_eq(number_at(bench, "held_out/folds"), 13);
    assert_near(number_at(bench, "ranking/0/outputs/0/overall/rmse"), 26.3, 0.05);
    assert_near(number_at(bench, "ranking/0/outputs/1/overall/rmse"), 77.2, 0.05);
    assert_near(number_at(bench, "ranking/0/outputs/2/overall/rmse"), 57.8, 0.05);
}
