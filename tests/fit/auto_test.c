#include "base/random.h"
#include "support/cuts.h"

SUITE(fit_auto);

static const char *write_table(const char *name, double bend, uint64_t seed, int rows) {
    generator random = {seed};
    buffer text = {0};
    buffer_print(&text, "a,b,tool,F\n");
    for (int r = 0; r < rows; r++) {
        const double a = random_uniform(&random, -1, 1);
        const double b = random_uniform(&random, -1, 1);
        buffer_print(&text, "%f,%f,T%d,%f\n", a, b, r * 6 / rows,
                     100 * a + 40 * b + bend * a * b + 3 * random_normal(&random));
    }
    return write_text(name, text.bytes);
}

static json_t *train_on_table(double bend) {
    write_table("a.csv", bend, 1, 300);
    write_table("b.csv", bend, 2, 3000);
    write_text("c.yaml", "train: a.csv\ntest: b.csv\ninputs: [a, b]\noutputs: F\ngroup: tool\n");
    return shell_json("kerf train c.yaml -o n.kerf --json");
}

Test(fit_auto, a_straight_line_wins_a_tie_and_its_band_is_that_of_the_noise) {
    json_t *trained = train_on_table(0);
    assert_contains(json_string_value(json_at(trained, "figures/model")), "linear");
    assert_contains(json_string_value(json_at(trained, "details")),
                    "whole values of tool held out");
    assert_near(number_at(trained, "test/outputs/0/overall/band_coverage"), 0.95, 0.03);
    assert_near(number_at(trained, "test/outputs/0/overall/mean_band"), 1.96 * 3, 0.8);
}

Test(fit_auto, a_bend_in_the_data_gets_a_model_that_bends) {
    json_t *trained = train_on_table(80);
    cr_assert_lt(number_at(trained, "test/outputs/0/overall/rmse"), 4.5);
    assert_near(number_at(trained, "test/outputs/0/overall/band_coverage"), 0.945, 0.045);
}

Test(fit_auto, an_axis_that_never_reverses_gets_a_warning) {
    shell_ok("head -400 %s > a.csv", write_swing("long.csv", 1000, 400, 13.3));
    const outcome trained = shell("kerf train %s -o n.kerf", write_swing_config("c.yaml", ""));
    cr_assert_eq(trained.status, 0, "%s", trained.err);
    assert_contains(trained.err, "axis x never reverses");
    assert_contains(shell_ok("kerf inspect n.kerf"), "axis x never reverses");
}

static void simulate_small_circles(void) {
    shell_ok(
        "sed 's/radius: 35/radius: 6/' '%s' > mill.yaml && kerf simulate mill.yaml -o a.csv && "
        "kerf simulate mill.yaml --cut B --seed 2 -o b.csv",
        source_file("configs/machines/horizontal.yaml"));
    write_text("c.yaml",
               "train: a.csv\ntest: b.csv\noutputs: [F_x, F_y]\n"
               "axes: {x: {current: iq_x, velocity: v_x}, y: {current: iq_y, velocity: v_y}}\n");
}

Test(fit_auto, from_one_simulated_circle_it_stays_right_at_twice_the_feed) {
#ifdef IS_INSTRUMENTED
    skip_test("minutes in an instrumented build; the other tests reach the same code");
#endif
    simulate_small_circles();
    json_t *chosen = shell_json("kerf train c.yaml -o n.kerf --json");
    json_t *line =
        shell_json("echo 'model: {kind: linear}' >> c.yaml; kerf train c.yaml -o l --json");
    assert_contains(json_string_value(json_at(chosen, "details")), "pairing of the directions");
    const char *const figures[] = {"test/outputs/0/overall/rmse", "test/outputs/1/overall/rmse",
                                   "test/outputs/1/near_reversals/rmse"};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        cr_assert_lt(number_at(chosen, figures[i]), 0.5 * number_at(line, figures[i]));
    }
    cr_assert_gt(number_at(chosen, "test/outputs/0/near_reversals/mean_band"),
                 number_at(chosen, "test/outputs/0/overall/mean_band"));
}

Test(fit_auto, hindsight_never_looks_ahead_and_bands_follow_the_outputs) {
    simulate_small_circles();
    shell_ok("echo 'model: {kind: hindsight, hidden: [2], steps: 2, ensemble: 2}' >> c.yaml; "
             "kerf train c.yaml -o n.kerf");
    const char *whole = shell_ok("kerf run n.kerf b.csv | head -2000");
    assert_contains(whole, "time,F_x,F_y,F_x_band,F_y_band,flags\n");
    cr_assert_str_eq(whole, shell_ok("head -2000 b.csv | kerf run n.kerf -"));
}

Test(fit_auto, the_band_can_be_left_out) {
    train_swing("{kind: linear}\nband: false");
    assert_contains(shell_ok("kerf run swing.kerf b.csv"), "time,F,flags\n");
}
