#include "support/cuts.h"

SUITE(cli_train);

static double rmse_on(const char *file) {
    return number_at(shell_json("kerf eval swing.kerf %s --json", file), "outputs/0/overall/rmse");
}

Test(cli_train, the_linear_model_recovers_friction_and_gain) {
    train_swing("{kind: linear}");
    cr_assert_lt(rmse_on("b.csv"), 3);
    size_t count = 0;
    write_text("steady.csv", "iq,v\n2,400\n2,400\n");
    const double *force = csv_column(shell_ok("kerf run swing.kerf steady.csv"), 0, &count);
    assert_near(force[1], 200 - 30 - 20, 1);
}

Test(cli_train, both_feature_sets_learn_an_unseen_cut) {
    train_swing("{kind: mlp, features: lagged, lags: 2, hidden: [5, 3], steps: 60}");
    cr_assert_lt(rmse_on("b.csv"), 3);
    assert_contains(shell_ok("kerf inspect swing.kerf"), "6-5-3-1");
    /* One pure ripple would leave the weights of the many filters open. */
    write_swing("a2.csv", 1000, 3000, 7.1);
    write_swing_config("c.yaml", "model: {kind: mlp, features: physical, hidden: [4], steps: 30}");
    shell_ok("sed -i 's/a.csv/a*.csv/' c.yaml && kerf train c.yaml -o swing.kerf");
    assert_near(rmse_on("b.csv"), 0, 4);
}

Test(cli_train, a_seed_gives_the_same_net_on_any_number_of_cores) {
    train_swing("{kind: mlp, hidden: [3], steps: 8}");
    shell_ok("taskset -c 0 kerf train swing.yaml -o again.kerf && cmp swing.kerf again.kerf");
    shell_ok("echo 'seed: 2' >> swing.yaml && kerf train swing.yaml -o other.kerf");
    cr_assert_str_neq(shell_ok("kerf run swing.kerf b.csv"), shell_ok("kerf run other.kerf b.csv"));
}

Test(cli_train, a_position_far_from_zero_serves_as_well_as_a_velocity) {
    write_swing("a.csv", 1000, 3000, 13.3);
    write_text("c.yaml", "train: a.csv\naxes: {x: {current: iq, position: x}}\noutputs: F\n"
                         "model: {kind: linear}\n");
    shell_ok("kerf train c.yaml -o swing.kerf");
    cr_assert_lt(rmse_on("a.csv"), 4);
    json_t *net = shell_json("kerf inspect swing.kerf --json");
    cr_assert_str_eq(json_string_value(json_at(net, "inputs/1/unit")), "mm/s");
    assert_near(number_at(net, "inputs/1/high"), 11, 0.01);
}

Test(cli_train, columns_are_picked_by_number_scaled_and_remembered) {
    write_swing("full.csv", 1000, 2000, 13.3);
    shell_ok("mkdir 'cuts [1]' && tail -n +2 full.csv > 'cuts [1]/a1.txt'");
    write_text(
        "cuts [1]/c.yaml",
        "train: ['a?.txt']\ntime: 1\naxes: {x: {current: 2, velocity: 3}}\noutputs: [force]\n"
        "columns: {force: {from: 5, scale: 0.001, unit: kN}}\nmodel: {kind: linear}\n");
    shell_ok("kerf train 'cuts [1]/c.yaml' -o swing.kerf");
    cr_assert_lt(rmse_on("cuts*/a1.txt"), 0.003);
    assert_contains(shell_ok("kerf eval swing.kerf cuts*/a1.txt"), "force [kN]");
}

Test(cli_train, a_table_of_cuts_needs_no_time) {
    write_text("cuts.csv", "rpm,load,F\n300,1,14\n400,2,25\n500,1,16\n350,4,44.5\n450,3,35.5\n");
    write_text("c.yaml", "train: cuts.csv\ninputs: [rpm, load]\noutputs: F\nmodel: {kind: linear}");
    shell_ok("kerf train c.yaml -o swing.kerf");
    cr_assert_lt(rmse_on("cuts.csv"), 1e-4);
    assert_near(number_at(shell_json("kerf inspect swing.kerf --json"), "rate_hz"), 0, 0);
}

Test(cli_train, test_recordings_are_scored_and_change_nothing) {
    train_swing("{kind: linear}");
    write_swing_config("c.yaml", "test: b.csv\nmodel: {kind: linear}");
    json_t *trained = shell_json("kerf train c.yaml -o tested.kerf --json");
    assert_near(number_at(trained, "test/outputs/0/overall/rmse"), rmse_on("b.csv"), 0);
}

Test(cli_train, a_wrong_key_or_column_gets_its_line_and_the_nearest_name) {
    write_swing("a.csv", 1000, 500, 13.3);
    write_swing_config("key.yaml", "model:\n  kind: mlp\n  hiden: [3]");
    assert_refused("kerf train key.yaml -o n",
                   "key.yaml:7: unknown key \"hiden\"; did you mean \"hidden\"?");
    write_swing_config("kind.yaml", "model: {kind: lineer}");
    assert_refused("kerf train kind.yaml -o n",
                   "kind.yaml:5: kind cannot be \"lineer\"; did you mean \"linear\"?");
    shell_ok("sed s/iq/iqq/ %s > column.yaml", write_swing_config("c.yaml", ""));
    assert_refused("kerf train column.yaml -o n",
                   "column.yaml:3: a.csv has no column \"iqq\"; did you mean \"iq\"?");
    shell_ok("sed s/a.csv/z*.csv/ c.yaml > none.yaml");
    assert_refused("kerf train none.yaml -o n", "none.yaml:1: no file matches z*.csv");
}

Test(cli_train, a_fit_that_cannot_work_says_why_and_keeps_the_old_net) {
    train_swing("{kind: linear}");
    shell_ok("cp swing.kerf old.kerf; cp a.csv whole.csv");
    shell_ok("awk -F, -v OFS=, 'NR == 412 {$2 = \"n/a\"} 1' whole.csv > a.csv");
    assert_refused("kerf train swing.yaml -o swing.kerf", "a.csv:412: column \"iq\" holds \"n/a\"");
    shell_ok("awk -F, -v OFS=, 'NR == 9 {$5 = \"nan\"} 1' whole.csv > a.csv");
    assert_refused("kerf train swing.yaml -o swing.kerf", "a.csv:9: column \"F\" holds \"nan\"");
    shell_ok("awk -F, -v OFS=, 'NR > 1 {$2 = 1.5} 1' whole.csv > a.csv");
    assert_refused("kerf train swing.yaml -o swing.kerf", "iq is constant (1.5)");
    shell_ok("head -5 whole.csv > a.csv");
    assert_refused("kerf train swing.yaml -o swing.kerf", "too few rows");
    shell_ok("cut -d, -f2- whole.csv > a.csv");
    assert_refused("kerf train swing.yaml -o swing.kerf", "give `time: COLUMN` or `rate: HZ`");
    shell_ok("cmp swing.kerf old.kerf && ! ls | grep part");
}

Test(cli_train, an_interrupted_training_keeps_the_old_net) {
    train_swing("{kind: linear}");
    write_swing("a.csv", 1000, 60000, 13.3);
    write_swing_config("slow.yaml", "model: {kind: mlp, hidden: [60, 50]}");
    shell_ok("cp swing.kerf old.kerf");
    cr_assert_eq(shell("timeout 0.4 kerf train slow.yaml -o swing.kerf").status, 124);
    shell_ok("cmp swing.kerf old.kerf && ! ls | grep part");
}

Test(cli_train, the_net_never_replaces_an_input) {
    train_swing("{kind: linear}");
    assert_refused("kerf train swing.yaml -o a.csv", "a.csv: is an input of this command");
    assert_refused("kerf train swing.yaml -o ./swing.yaml", "is an input of this command");
    assert_refused("kerf train swing.yaml -o no/such/net", "no/such/net: cannot write it");
}

Test(cli_train, progress_shows_on_a_terminal_only) {
    train_swing("{kind: mlp, hidden: [2], steps: 3}");
    cr_assert_str_empty(shell("kerf train swing.yaml -o n").err);
    assert_contains(shell_ok("script -qec 'kerf train swing.yaml -o n' /dev/null"), "F: step 2");
}

Test(cli_train, an_output_may_be_a_resultant) {
    write_text("cuts.csv", "a,b,Fx,Fy\n1,0,3,0\n0,1,0,4\n-1,1,-3,4\n2,-2,6,-8\n1,3,3,12\n");
    write_text("c.yaml", "train: cuts.csv\ninputs: [a, b]\noutputs: [F, Fy]\n"
                         "columns: {F: {resultant: [Fx, Fy]}}\nmodel: {kind: linear}");
    shell_ok("kerf train c.yaml -o swing.kerf");
    cr_assert_lt(rmse_on("cuts.csv"), 1e-4);
    size_t count = 0;
    const char *out = shell_ok("printf 'a,b\\n-3,-3\\n' | kerf run swing.kerf -");
    assert_near(csv_column(out, 0, &count)[0], 15, 1e-4);
    assert_near(csv_column(out, 1, &count)[0], -12, 1e-4);
}

Test(cli_train, an_air_cut_is_an_example_of_zero_force) {
    /* In the cuts alone, the drag is the same as a constant error of the force. */
    write_text("cuts.csv", "i,drag,F\n2,1,10\n3,1,20\n4,1,30\n");
    write_text("air.csv", "i,drag\n2,2\n3,3\n");
    write_text("c.yaml", "train: cuts.csv\nair: air.csv\ninputs: [i, drag]\noutputs: F\n"
                         "model: {kind: linear}");
    shell_ok("kerf train c.yaml -o swing.kerf");
    cr_assert_lt(rmse_on(write_text("new.csv", "i,drag,F\n5,2,30\n")), 1e-4);
    assert_refused("sed -i 1d c.yaml; kerf train c.yaml -o n",
                   "air cuts alone give this model no force");
}

Test(cli_train, warns_where_the_dynamometer_has_its_axes_crossed) {
    shell_ok("kerf simulate '%s' --cut B -o b.csv",
             source_file("configs/machines/horizontal.yaml"));
    const char *rest =
        "train: b.csv\noutputs: [F_x, F_y]\nmodel: {kind: linear}\nband: false\n"
        "axes: {x: {current: iq_x, velocity: v_x}, y: {current: iq_y, velocity: v_y}}\n";
    write_text("right.yaml", rest);
    write_text("crossed.yaml", text_format("%scolumns: {F_x: F_y, F_y: F_x}\n", rest));
    cr_assert_str_empty(shell("kerf train right.yaml -o n.kerf").err);
    const char *said = shell("kerf train crossed.yaml -o n.kerf").err;
    assert_contains(said, "F_x follows axis y far better than axis x");
    assert_contains(said, "F_y follows axis x far better than axis y");
}

Test(cli_train, an_output_cannot_take_the_name_of_another_column_of_run) {
    const char *const cases[][2] = {{"flags", "writes its flags"},
                                    {"F, Time", "named \"Time\""},
                                    {"F_band, F", "writes the band of F"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("c.yaml", text_format("train: a.csv\ninputs: i\noutputs: [%s]", cases[i][0]));
        assert_refused("kerf train c.yaml -o n", cases[i][1]);
    }
    write_text("a.csv", "i,flags\n1,2\n2,4\n3,7\n4,8\n");
    write_text("c.yaml", "train: a.csv\ninputs: i\ncolumns: {F_band: {from: flags}}\n"
                         "outputs: F_band\nmodel: {kind: linear}");
    shell_ok("kerf train c.yaml -o n");
}

Test(cli_train, a_missing_file_is_told_with_the_comment_on_its_line) {
    shell_ok("mkdir configs && cp '%s' configs", source_file("configs/vicomtech-turning.yaml"));
    const char *bench = "kerf bench configs/vicomtech-turning.yaml";
    assert_refused(bench, "no file matches ../data/vicomtech-turning/");
    assert_refused(bench, "The config says: run `./dev data vicomtech-turning`");
    write_text("c.yaml", "train: 'a # 1.csv'\ninputs: i # amperes\noutputs: F");
    cr_assert_null(strstr(shell("kerf train c.yaml -o n").err, "says"));
}

Test(cli_train, warns_of_a_glitch_with_its_time) {
    write_swing("clean.csv", 1000, 3000, 20);
    write_swing_config("c.yaml", "model: {kind: linear}\n");
    shell_ok("awk -F, -v OFS=, 'NR == 1502 { $2 = -9999 } 1' clean.csv >a.csv");
    assert_contains(shell("kerf train c.yaml -o n.kerf").err, "a.csv: at 1.5 s, iq leaps from");
    cr_assert_str_empty(shell("cp clean.csv a.csv && kerf train c.yaml -o n.kerf").err);
}
