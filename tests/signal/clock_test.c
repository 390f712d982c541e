/* The sample rate, from time columns whose unit is missing or wrong. */
#include "support/cuts.h"

SUITE(signal_clock);

#define LINEAR "model: {kind: linear}\nband: false\n"

/* A copy of a.csv with another heading for its time, and its stamps times `factor`. */
static void restamp(const char *to, const char *heading, double factor) {
    shell_ok("LC_ALL=C awk -F, -v OFS=, '{ $1 = NR == 1 ? \"%s\" : $1 * %g; print }' a.csv >new && "
             "mv new %s",
             heading, factor, to);
}

static void write_cut_and_config(void) {
    write_swing("a.csv", 1000, 2000, 20);
    write_swing_config("c.yaml", LINEAR);
}

Test(signal_clock, a_unit_that_gives_an_impossible_rate_is_taken_as_seconds) {
    write_cut_and_config();
    restamp("a.csv", "t [ms]", 1);
    const outcome trained = shell("kerf train c.yaml -o n.kerf");
    assert_contains(trained.err, "the rate is 1e+06 Hz, which no drive reports");
    assert_near(number_at(shell_json("kerf inspect n.kerf --json"), "rate_hz"), 1000, 0);
}

Test(signal_clock, milliseconds_with_no_unit_are_refused_in_training) {
    write_cut_and_config();
    restamp("a.csv", "t", 1000);
    assert_refused("kerf train c.yaml -o n.kerf", "if \"t\" is in seconds, the rate is only 1 Hz");
}

Test(signal_clock, the_rate_of_a_net_tells_the_unit_of_a_later_file) {
    write_cut_and_config();
    const char *expected = shell_ok("kerf train c.yaml -o n.kerf >&2 && kerf run n.kerf a.csv");
    restamp("b.csv", "t", 1000);
    cr_assert_str_eq(shell_ok("kerf run n.kerf b.csv"), expected);
    restamp("b.csv", "t", 2000);
    assert_refused("kerf run n.kerf b.csv", "but the net is for 1000 Hz");
}

Test(signal_clock, a_time_that_never_advances_is_refused) {
    write_cut_and_config();
    restamp("a.csv", "t [s]", 0);
    assert_refused("kerf train c.yaml -o n.kerf", "a.csv: the time never advances");
}
