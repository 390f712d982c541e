#include "signal/units.h"
#include "support/cuts.h"

SUITE(signal_units);

Test(signal_units, known_units_convert_and_others_do_not) {
    const struct {
        const char *from;
        const char *to;
        double factor;
    } cases[] = {
        {"m/s", "mm/min", 60000}, {"rpm", "rad/s", M_PI / 30},    {"kN", "lbf", 224.808943},
        {"N m", "mNm", 1000},     {"Ampere", "mA", 1000},         {"IPM", "mm/min", 25.4},
        {"U/min", "1/min", 1},    {"counts/s", "counts/min", 60}, {"", "N", 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_near(unit_factor(cases[i].from, cases[i].to), cases[i].factor, 1e-6);
    }
    cr_assert(isnan(unit_factor("mm", "mm/min")) && isnan(unit_factor("rpm", "mm/min")));
    cr_assert(isnan(unit_factor("V", "N")) && isnan(unit_factor("counts", "ticks")));
}

Test(signal_units, a_change_of_units_changes_no_force) {
    train_swing("{kind: mlp, hidden: [3], steps: 3}\ncolumns: {iq: {rated: 8}}");
    shell_ok("awk -F, -v OFS=, -v CONVFMT=%%.12g -v OFMT=%%.12g 'NR == 1 {print \"t [ms],iq [%%],v "
             "[m/s],x,F [kN]\"; next} "
             "{print $1 * 1000, $2 * 12.5, $3 / 60000, $4, $5 / 1000}' b.csv > other.csv");
    size_t count = 0;
    const double *expected = csv_column(shell_ok("kerf run swing.kerf b.csv"), 1, &count);
    const double *actual = csv_column(shell_ok("kerf run swing.kerf other.csv"), 1, &count);
    for (size_t r = 0; r < count; r++) {
        assert_near(actual[r], expected[r], 1e-3);
    }
    const char *figure = "outputs/0/overall/rmse";
    assert_near(number_at(shell_json("kerf eval swing.kerf other.csv --json"), figure),
                number_at(shell_json("kerf eval swing.kerf b.csv --json"), figure), 1e-3);
}

Test(signal_units, a_mismatch_with_no_conversion_is_refused) {
    train_swing("{kind: linear}");
    assert_refused("sed '1s/mm.min/rpm/' b.csv | kerf run swing.kerf -",
                   "is in rpm, but mm/min is needed");
    assert_refused("sed '1s/.A./[%]/' b.csv | kerf run swing.kerf -", "`rated`");
}

Test(signal_units, a_slower_channel_is_held_and_a_faster_one_adds_no_rows) {
    train_swing("{kind: linear}");
    shell_ok(
        "awk -F, -v OFS=, 'NR > 1 && NR %% 2 {$3 = \"\"} 1' b.csv > slow.csv; "
        "awk -F, -v OFS=, 'NR > 1 && NR %% 2 {$3 = v} {v = $3} 1' b.csv > held.csv; "
        "awk -F, -v OFS=, '1; NR > 1 {print $1 + 0.0005, \"\", \"\", $4, \"\"}' b.csv > fast.csv");
    const outcome slow = shell("kerf run swing.kerf slow.csv");
    cr_assert_str_eq(slow.out, shell_ok("kerf run swing.kerf held.csv"));
    assert_contains(slow.err, "\"v\" has fewer samples");
    cr_assert_str_eq(shell_ok("kerf run swing.kerf fast.csv"),
                     shell_ok("kerf run swing.kerf b.csv"));
}

Test(signal_units, time_that_is_coarse_missing_or_without_a_unit_is_not_misread) {
    write_swing("fine.csv", 4000, 8000, 13.3);
    shell_ok("awk -F, -v OFS=, 'NR > 1 {$1 = sprintf(\"%%.3f\", $1)} 1' fine.csv > a.csv");
    const outcome coarse =
        shell("kerf train %s -o n.kerf", write_swing_config("c.yaml", "model: {kind: linear}"));
    cr_assert(coarse.status == 0 && !strstr(coarse.err, "gap"), "%s", coarse.err);
    assert_contains(shell("cut -d, -f2- a.csv | kerf run n.kerf -").err, "has no time column");
    shell_ok("awk -F, -v OFS=, '{$1 = NR == 1 ? \"t\" : NR} 1' fine.csv > a.csv");
    assert_refused("kerf train c.yaml -o n", "give its unit");
}

Test(signal_units, a_numbered_column_under_another_name_gets_a_warning) {
    train_swing("{kind: linear}\ncolumns: {iq: 2}");
    assert_contains(shell("sed 1s/iq/id/ b.csv | kerf run swing.kerf -").err,
                    "was \"iq\" in training");
}

Test(signal_units, a_slower_position_keeps_its_velocity_and_may_start_late) {
    write_swing("a.csv", 1000, 3000, 13.3);
    write_text(
        "c.yaml",
        "train: a.csv\naxes: {x: {current: iq, position: x}}\noutputs: F\nmodel: {kind: linear}");
    shell_ok("awk -F, -v OFS=, 'NR > 1 && NR %% 4 {$4 = \"\"} 1' a.csv > slow.csv; kerf train "
             "c.yaml -o n.kerf");
    json_t *scores = shell_json("kerf eval n.kerf slow.csv --json");
    assert_near(number_at(scores, "outputs/0/overall/rows"), 2998, 0);
    assert_near(number_at(scores, "rows_out_of_range"), 0, 0);
    cr_assert_lt(number_at(scores, "outputs/0/overall/rmse"), 8);
}

Test(signal_units, a_table_of_cuts_holds_nothing) {
    write_text("cuts.csv", "a,F\n1,2\n2,\n3,6\n4,8\n5,11\n");
    write_text("c.yaml", "train: cuts.csv\ninputs: a\noutputs: F\nmodel: {kind: linear}");
    assert_refused("kerf train c.yaml -o n", "cuts.csv:3: column \"F\" is empty");
}

Test(signal_units, rows_written_twice_do_not_change_the_rate) {
    shell_ok("awk '1; NR %% 100 == 0' %s > a.csv", write_swing("once.csv", 1000, 3000, 13.3));
    shell_ok("kerf train %s -o n.kerf", write_swing_config("c.yaml", "model: {kind: linear}"));
    assert_near(number_at(shell_json("kerf inspect n.kerf --json"), "rate_hz"), 1000, 0);
}

Test(signal_units, a_file_of_several_rates_trains_on_its_slower_channels) {
    write_text("c.yaml", text_format("train: '%s'\nrate: 1000\ninputs: var_REAL64\noutputs: "
                                     "var_INT32\nmodel: {kind: linear}",
                                     shared_file("formats/twincat-tab.csv")));
    assert_near(number_at(shell_json("kerf train c.yaml -o n.kerf --json"), "rows"), 1000, 0);
}

Test(signal_units, an_imported_net_takes_unnamed_columns_in_order) {
    shell_ok("kerf import '%s' -o n.kerf", shared_file("formats/anfis.fis"));
    size_t count = 0;
    const char *out = shell_ok("kerf run n.kerf %s", write_text("a.csv", "t,a,b\n0,100,45\n"));
    assert_near(csv_column(out, 0, &count)[0], 8.340093243, 1e-5);
}
