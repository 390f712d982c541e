#include "support/cuts.h"

SUITE(cli_eval);

Test(cli_eval, the_figures_are_those_of_what_run_prints) {
    train_swing("{kind: linear}");
    size_t count = 0;
    const double *measured = csv_column(read_text("b.csv"), 4, &count);
    const double *estimated = csv_column(shell_ok("kerf run swing.kerf b.csv"), 1, &count);
    double squares = 0;
    double sizes = 0;
    double largest = 0;
    double sum = 0;
    double sum_of_squares = 0;
    for (size_t r = 0; r < count; r++) {
        const double size = fabs(estimated[r] - measured[r]);
        squares += size * size;
        sizes += size;
        largest = fmax(largest, size);
        sum += measured[r];
        sum_of_squares += measured[r] * measured[r];
    }
    json_t *overall = json_at(shell_json("kerf eval swing.kerf b.csv --json"), "outputs/0/overall");
    assert_near(number_at(overall, "rmse"), sqrt(squares / 2000), 1e-4);
    assert_near(number_at(overall, "mae"), sizes / 2000, 1e-4);
    assert_near(number_at(overall, "max_error"), largest, 1e-4);
    assert_near(number_at(overall, "r2"), 1 - squares / (sum_of_squares - sum * sum / 2000), 1e-7);
}

Test(cli_eval, near_a_reversal_is_a_quarter_second_to_each_side) {
    train_swing("{kind: linear}");
    /* Two seconds at +100, one at rest, two at -100. The 200 ms mean is at 2 % or more until
     * 95 ms into the rest, and again from 96 ms before its end. */
    shell_ok("awk 'BEGIN {print \"t,iq,v,F\"; for (i = 0; i < 5000; i++) "
             "print i / 1000 \",1,\" (i < 2000 ? 100 : i < 3000 ? 0 : -100) \",\" i}' > step.csv");
    json_t *scores = shell_json("kerf eval swing.kerf step.csv --json");
    assert_near(number_at(scores, "outputs/0/near_reversals/rows"), 250 + (2904 - 2095 + 1) + 250,
                0);
    shell_ok("head -2500 step.csv > stop.csv");
    scores = shell_json("kerf eval swing.kerf stop.csv --json");
    cr_assert(json_is_null(json_at(scores, "outputs/0/near_reversals/rmse")));
}

Test(cli_eval, a_training_file_is_known_under_any_name) {
    train_swing("{kind: linear}");
    const char *out = shell_ok("tr , ';' < a.csv > copy.txt; kerf eval swing.kerf copy.txt b.csv");
    assert_contains(out, "The net was trained on copy.txt");
    cr_assert_null(strstr(out, "trained on b.csv"));
    assert_contains(out, "all files");
}

Test(cli_eval, a_report_never_replaces_a_recording) {
    train_swing("{kind: linear}");
    assert_refused("kerf eval swing.kerf --report a.csv b.csv",
                   "a.csv: is there already and is no report");
}

Test(cli_eval, a_drive_file_with_no_force_gets_a_hint_at_the_force_option) {
    train_swing("{kind: linear}");
    shell_ok("cut -d, -f1-3 b.csv >drive.csv && cut -d, -f1,5 b.csv >force.csv");
    assert_refused("kerf eval swing.kerf drive.csv force.csv", "drive.csv --force force.csv");
    assert_refused("kerf eval swing.kerf drive.csv", "drive.csv --force FILE");
    cr_assert_null(strstr(shell("kerf eval swing.kerf force.csv").err, "--force"));
}

Test(cli_eval, eval_and_run_name_the_inputs_that_leave_their_range) {
    train_swing("{kind: linear}");
    cr_assert_null(strstr(shell_ok("kerf eval swing.kerf a.csv"), "outside"));
    shell_ok("awk -F, -v OFS=, 'NR > 1 && NR <= 301 {$3 = 1200} 1' a.csv >fast.csv");
    /* Training saw 600 either way, and a net's range is 5 % wider at each end. */
    const char *told = "10.0 % of the rows (300 of 3000) are outside the training range:\n"
                       "  v [mm/min] spans -600 to 1200, against -660 to 660 in training\n"
                       "There the estimate is an extrapolation, and its band widens";
    assert_contains(shell_ok("kerf eval swing.kerf fast.csv"), told);
    assert_contains(shell("kerf run swing.kerf fast.csv").err, told);
    json_t *scores = shell_json("kerf eval swing.kerf fast.csv --json");
    assert_near(number_at(scores, "inputs_out_of_range/0/rows"), 300, 0);
    assert_near(number_at(scores, "inputs_out_of_range/0/trained_high"), 660, 0.01);

    shell_ok("echo 'band: false' >>swing.yaml && kerf train swing.yaml -o bare.kerf");
    assert_contains(shell_ok("kerf eval bare.kerf fast.csv"), "an extrapolation; those");
}

Test(cli_eval, rows_at_rest_are_counted) {
    write_text("t.csv", "r,v,F\n1,100,101\n2,100,199\n3,100,299\n4,100,401\n0,0,700\n");
    write_text("c.yaml", "train: [t.csv]\ninputs: [r, v]\noutputs: [F]\n"
                         "model: {kind: feed-current, rise: r, velocity: v}");
    shell_ok("kerf train c.yaml -o n.kerf");
    assert_contains(shell_ok("kerf eval n.kerf t.csv"), "In 1 of 5 rows the drive is at rest");
    assert_near(number_at(shell_json("kerf eval n.kerf t.csv --json"), "rows_at_rest"), 1, 0);
}
