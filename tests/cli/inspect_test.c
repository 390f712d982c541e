#include "support/cuts.h"

SUITE(cli_inspect);

Test(cli_inspect, each_channel_has_its_own_rate_and_count) {
    shell_ok("awk 'BEGIN { print \"t [ms],fast,slow\"; for (i = 0; i < 4000; i++) "
             "print 2 * i \",\" i \",\" (i %% 4 ? \"\" : i) }' > a.csv");
    json_t *seen = shell_json("kerf inspect a.csv --json");
    assert_near(number_at(seen, "duration_s"), 7.998, 1e-9);
    assert_near(number_at(seen, "channels/1/rate_hz"), 500, 1e-6);
    assert_near(number_at(seen, "channels/2/rate_hz"), 125, 1e-6);
    assert_near(number_at(seen, "channels/2/count"), 1000, 0);
    assert_near(number_at(seen, "channels/2/gaps"), 0, 0);
}

Test(cli_inspect, gaps_are_placed_and_measured_early_and_late) {
    shell_ok("awk 'BEGIN { print \"t [ms],a\"; for (i = 0; i < 5000; i++) "
             "print i + 50 * (i > 0) + 200 * (i >= 3000) \",1\" }' > a.csv");
    json_t *seen = shell_json("kerf inspect a.csv --json");
    assert_near(number_at(seen, "rate_hz"), 1000, 1e-6);
    assert_near(number_at(seen, "gaps"), 2, 0);
    assert_near(number_at(seen, "first_gaps/0/length_s"), 0.051, 1e-9);
    assert_near(number_at(seen, "first_gaps/1/from_s"), 3.049, 1e-9);
    assert_contains(shell_ok("kerf inspect a.csv"), "gap of 0.201 s after row 3000, 3.049 s from");
}

Test(cli_inspect, repeated_stamps_and_time_that_runs_back_are_told) {
    write_text("a.csv", "t,a\n0,1\n1,1\n1,1\n2,1\n3,1\n0,1\n1,1\n");
    const char *text = shell_ok("kerf inspect a.csv");
    assert_contains(text, "1 repeated stamp");
    assert_contains(text, "time runs back by 3 s after row 5");
}

Test(cli_inspect, a_gap_that_the_file_marks_is_told_without_a_clock) {
    write_text("a.txt", "1.000000 2.000000 \n2.000000 3.000000 \noverrun\n7.000000 8.000000 \n");
    assert_contains(shell_ok("kerf inspect a.txt"), "gap of unknown length after row 2");
    assert_contains(shell("kerf convert a.txt").err, "a.txt:4: samples were lost");
}

Test(cli_inspect, the_plot_keeps_a_lone_peak_either_way) {
    shell_ok("awk 'BEGIN { print \"a\"; for (i = 0; i < 32000; i++) "
             "print (i == 2500) * 4 - (i == 29500) * 3 }' > a.csv");
    assert_contains(shell_ok("LC_ALL=C kerf inspect a.csv"), " --#--------------------------_--\n");
    assert_contains(shell_ok("LC_ALL= LC_CTYPE=de_DE.utf8 kerf inspect a.csv"), "▄▄█▄");
}

Test(cli_inspect, a_fast_swing_does_not_look_flat) {
    shell_ok("awk 'BEGIN { for (i = 0; i < 256; i++) print i < 128 ? 0 : sin(i) }' > a.csv");
    assert_contains(shell_ok("LC_ALL=C kerf inspect a.csv"), "----||||||||||||||||\n");
}

Test(cli_inspect, control_characters_do_not_reach_the_terminal) {
    write_text("a.csv", "t,\"a\nb [\tN]\",c\x7F\xC2\x9B\n0,1,2\n1,2,3\n");
    const char *text = shell_ok("LC_ALL=C kerf inspect a.csv");
    assert_contains(text, "a?b");
    assert_contains(text, "c?? ");
    cr_assert_null(strpbrk(text, "\t\x7F\x9B"));
}

Test(cli_inspect, a_header_alone_and_a_wrong_format_are_explained) {
    assert_contains(shell_ok("kerf inspect %s", write_text("a.csv", "t,a\n")), "0 rows");
    assert_refused("kerf inspect a.csv --format cvs", "there is no format \"cvs\"");
}

Test(cli_inspect, a_net_is_told_in_short_plain_lines) {
    train_swing("{kind: mlp, lags: 1, hidden: [2], steps: 2}");
    assert_contains(shell_ok("kerf inspect swing.kerf"), "with 1 step of warm-up");
    shell_ok("kerf inspect '%s' | grep -E '^stages +[0-9]+ *$'", source_file("nets/demo.kerf"));
}
