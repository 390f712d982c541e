#include "support/cuts.h"

#include <stdlib.h>

SUITE(cli_run);

#define SMALL_MLP "{kind: mlp, features: physical, hidden: [2], steps: 2}"

Test(cli_run, one_row_answers_each_row_and_needs_no_force) {
    train_swing("{kind: linear}");
    const char *out = shell_ok("cut -d, -f1-3 b.csv | kerf run swing.kerf -");
    cr_assert(strncmp(out, "time,F,", 7) == 0);
    cr_assert_str_eq(out, shell_ok("kerf run swing.kerf b.csv"));
    size_t count = 0;
    const double *force = csv_column(out, 1, &count);
    cr_assert_eq(count, 2000);
    assert_near(force[200], 50 + 200 * sin(2 * M_PI * 11.7 * 0.2), 2);
}

Test(cli_run, a_row_on_a_pipe_is_answered_before_the_next_is_sent) {
    train_swing("{kind: linear}");
    write_text("talk.sh", "coproc K { kerf run swing.kerf -; }\n"
                          "printf 't,iq,v\\n0,1,100\\n' >&${K[1]}\n"
                          "read -t 20 -u ${K[0]} header && read -t 20 -u ${K[0]} row || exit 1\n"
                          "for t in 1 2 3 4 5; do echo 0.00$t,1,100 >&${K[1]}\n"
                          "  read -t 20 -u ${K[0]} row || exit 1; done; echo $row\n");
    assert_contains(shell_ok("bash talk.sh"), "0.005,");
}

Test(cli_run, another_sample_rate_is_refused_with_both_rates) {
    train_swing("{kind: linear}");
    write_swing("slow.csv", 500, 300, 10);
    const char *message = "is sampled at 500 Hz, but the net is for 1000 Hz";
    assert_refused("kerf run swing.kerf slow.csv", message);
    cr_assert_str_empty(shell("kerf run swing.kerf slow.csv").out);
    assert_refused("cat slow.csv | kerf run swing.kerf -", message);
    assert_refused("head -3 slow.csv | kerf run swing.kerf -", message);
    assert_refused("kerf eval swing.kerf slow.csv", message);
    write_swing("near.csv", 1024, 300, 10);
    assert_refused("kerf run swing.kerf near.csv", "is sampled at 1024 Hz");
}

Test(cli_run, time_in_milliseconds_and_rounded_stamps_are_the_same_rate) {
    train_swing(SMALL_MLP);
    const char *expected = shell_ok("kerf run swing.kerf b.csv | cut -d, -f2-");
    shell_ok("awk -F, -v OFS=, '{$1 = NR == 1 ? \"t [ms]\" : NR + NR %% 3 / 10} 1' b.csv > ms.csv");
    cr_assert_str_eq(shell_ok("kerf run swing.kerf ms.csv | cut -d, -f2-"), expected);
}

Test(cli_run, nothing_crosses_a_gap) {
    train_swing(SMALL_MLP);
    shell_ok("sed 501,700d b.csv > gap.csv; sed 2,700d b.csv > after.csv");
    cr_assert_str_eq(shell_ok("kerf run swing.kerf gap.csv | tail -n +501"),
                     shell_ok("kerf run swing.kerf after.csv | tail -n +2"));
    assert_contains(shell("kerf eval swing.kerf gap.csv").err,
                    "1 gap in time, the first after 0.498 s");
}

Test(cli_run, a_missing_value_is_flagged_and_text_is_refused) {
    train_swing("{kind: linear}");
    shell_ok(
        "awk -F, -v OFS=, 'NR == 100 {$2 = \"\"} NR == 200 {$3 = \"NaN\"} 1' b.csv > holes.csv");
    const outcome ran = shell("kerf run swing.kerf holes.csv");
    cr_assert(ran.status == 0 && !strstr(ran.out, "nan"));
    assert_contains(ran.err, "not finite in 2 of 2000 rows");
    cr_assert_str_eq(shell_ok("kerf run swing.kerf holes.csv | grep -n ',4$' | cut -d: -f1"),
                     "100\n200\n");
    shell_ok("sed '7s/,/,x/' b.csv > text.csv");
    assert_refused("kerf run swing.kerf text.csv -o out.csv", "text.csv:7: column \"iq\"");
    shell_ok("test ! -e out.csv");
    assert_refused("cut -d, -f1,2 b.csv | kerf run swing.kerf -", "has no column \"v\"");
}

Test(cli_run, a_broken_net_is_named_with_its_fault) {
    train_swing("{kind: linear}");
    assert_refused("head -c 200 swing.kerf > n; kerf run n b.csv", "n: the net is truncated");
    assert_refused("sed s/linear/lineal/ swing.kerf > n; kerf inspect n", "n: the net is damaged");
    assert_refused("cat swing.kerf swing.kerf > n; kerf run n b.csv", "bytes follow its end");
    assert_refused("kerf run b.csv swing.kerf", "b.csv: not a kerf net");
}

Test(cli_run, a_closed_pipe_or_a_full_disk_fails) {
    train_swing("{kind: linear}");
    write_swing("long.csv", 1000, 30000, 10);
    assert_refused("kerf run swing.kerf b.csv > /dev/full", "No space left");
    assert_refused("bash -c 'set -o pipefail; kerf run swing.kerf long.csv | head -1'",
                   "Broken pipe");
}

Test(cli_run, a_position_that_starts_in_motion_is_no_acceleration) {
    /* 60 N of the current accelerate the axis. */
    write_swing("swing.csv", 1000, 3000, 13.3);
    shell_ok(
        "awk -F, -v OFS=, 'NR > 1 {$2 += 0.6 * cos(6.2831853 * $1 + 0.5)} 1' swing.csv > a.csv");
    write_text(
        "c.yaml",
        "train: a.csv\naxes: {x: {current: iq, position: x}}\noutputs: F\nmodel: {kind: linear}");
    shell_ok("kerf train c.yaml -o n.kerf");
    size_t count = 0;
    const double *measured = csv_column(read_text("a.csv"), 4, &count);
    const double *estimated = csv_column(shell_ok("kerf run n.kerf a.csv"), 1, &count);
    double squares = 0;
    for (size_t r = 0; r < count; r++) {
        assert_near(estimated[r], measured[r], 120);
        squares += pow(estimated[r] - measured[r], 2);
    }
    assert_near(number_at(shell_json("kerf eval n.kerf a.csv --json"), "outputs/0/overall/rmse"),
                sqrt(squares / 3000), 1e-3);
}

Test(cli_run, a_clock_in_milliseconds_is_printed_without_noise) {
    train_swing("{kind: linear}");
    shell_ok("awk -F, -v OFS=, '{$1 = NR == 1 ? \"t [ms]\" : 56000 + NR (NR %% 2 ? \"\" : \".1\")} "
             "1' b.csv >ms.csv");
    size_t count = 0;
    const double *times = csv_column(shell_ok("kerf run swing.kerf ms.csv"), 0, &count);
    cr_assert_eq(count, 2000);
    for (size_t line = 2; line < count + 2; line++) {
        const char *exact = text_format("%zu.%de-3", 56000 + line, line % 2 == 0);
        cr_assert_eq(times[line - 2], strtod(exact, NULL), "%s", exact);
    }
}

Test(cli_run, a_row_that_was_written_twice_is_one_sample) {
    write_swing("a.csv", 1000, 2000, 20);
    write_text("c.yaml", "train: a.csv\naxes: {x: {current: iq, position: x}}\noutputs: "
                         "[F]\nmodel: {kind: linear}\n");
    shell_ok("kerf train c.yaml -o n.kerf && awk 'NR %% 300 == 0 { print } 1' a.csv >twice.csv");
    const outcome twice = shell("kerf run n.kerf twice.csv");
    assert_contains(twice.err, "twice.csv:301: repeats the row before it");
    cr_assert_str_eq(twice.out,
                     shell_ok("kerf run n.kerf a.csv | awk 'NR %% 300 == 0 { print } 1'"));
    assert_near(
        number_at(shell_json("kerf eval n.kerf twice.csv --json"), "outputs/0/overall/rmse"),
        number_at(shell_json("kerf eval n.kerf a.csv --json"), "outputs/0/overall/rmse"), 0);
}

Test(cli_run, says_which_units_it_assumes_and_which_column_is_meant) {
    train_swing("{kind: linear}");
    shell_ok("sed '1s/ \\[mm.min]//' a.csv >bare.csv && sed '1s/iq \\[A]/iq.mA/; 1s/,v /,iv /' "
             "a.csv >joined.csv");
    assert_contains(shell("kerf run swing.kerf bare.csv").err, "is taken to hold v in mm/min");
    cr_assert_str_empty(shell("kerf run swing.kerf a.csv").err);
    assert_refused("kerf run swing.kerf joined.csv", "did you mean \"iq.mA\"?");
}
