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
