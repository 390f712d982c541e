#include "support/support.h"

#include <stdlib.h>

SUITE(simulate_command);

/* Copies the horizontal machine to m.yaml through a sed script. */
static void edit_machine(const char *script) {
    shell_ok("sed '%s' '%s' > m.yaml", script, source_file("configs/machines/horizontal.yaml"));
}

static void assert_edit_refused(const char *script, const char *message) {
    edit_machine(script);
    assert_refused("kerf simulate m.yaml -o cut.csv", message);
    cr_assert_str_eq(shell_ok("ls"), "m.yaml\n");
}

static double mean_of_column(const char *options, int column) {
    return strtod(shell_ok("kerf simulate m.yaml --cut line %s | awk -F, "
                           "'$1 + 0 >= 3 && $1 + 0 < 6 { s += $%d; n++ } END { print s / n }'",
                           options, column),
                  NULL);
}

Test(simulate_command, writes_named_columns_in_shop_units) {
    edit_machine("");
    assert_contains(shell_ok("kerf simulate m.yaml --cut line"),
                    "t [s],iq_x [A],v_x [mm/min],pos_x [mm],cmd_x [mm],"
                    "iq_y [A],v_y [mm/min],pos_y [mm],cmd_y [mm],F_x [N],F_y [N]\n0,");
    assert_near(mean_of_column("", 3), 240, 0.1);
    assert_near(mean_of_column("", 7), 180, 0.1);
}

Test(simulate_command, air_removes_the_force_and_friction_scales_the_current) {
    edit_machine("");
    assert_near(mean_of_column("--air", 10), 0, 0.2);
    assert_near(mean_of_column("--air --friction 0.7", 2) / mean_of_column("--air", 2), 0.7, 0.002);
}

Test(simulate_command, a_seed_fixes_every_byte) {
    edit_machine("");
    shell_ok("kerf simulate m.yaml --cut line --seed 5 -o a.csv");
    shell_ok("kerf simulate m.yaml --cut line --seed 5 | cmp - a.csv");
    shell_ok("kerf simulate m.yaml --cut line --seed 6 -o b.csv");
    cr_assert_eq(shell("cmp a.csv b.csv").status, 1);
}

Test(simulate_command, a_wrong_key_gets_its_line_and_the_nearest_key) {
    assert_edit_refused("s/backlash: 6/baklash: 6/",
                        "m.yaml:23: unknown key \"baklash\"; did you mean \"backlash\"?");
    assert_edit_refused("s/feed: 600/fed: 600/", "did you mean \"feed\"?");
}

Test(simulate_command, refuses_what_makes_no_sense) {
    assert_edit_refused("s/mass: 500/mass: -500/", "mass is -500; it must be from");
    assert_edit_refused("s/width: 10/width: 21/", "width is 21; it must be from 0.001 to 20");
    assert_edit_refused("s/vertical: true/vertical: false/", "counterbalance needs");
    assert_edit_refused("s/servo_rate: 4000/servo_rate: 4500/", "whole multiple");
    assert_edit_refused("s/\\[30, 12\\]/[0, 0]/", "point 2 repeats");
    assert_edit_refused("s/\\[30, 12\\]/[30]/", "must be [x, y]");
    assert_edit_refused("s/circle: {radius: 35}, //", "exactly one of line, circle and polygon");
    edit_machine("");
    assert_refused("kerf simulate m.yaml --cut polygn", "did you mean \"polygon\"?");
    cr_assert_eq(shell("kerf simulate m.yaml --seed 1.5").status, 2);
    cr_assert_eq(shell("kerf simulate m.yaml --friction -1").status, 2);
}

Test(simulate_command, refuses_what_would_diverge_or_not_end) {
    assert_edit_refused("s/position_gain: 33.7/position_gain: 400/", "is unstable");
    assert_edit_refused("s/velocity_gain: 0.395/velocity_gain: 9000/", "is unstable");
    assert_edit_refused("s/mass: 500/mass: 1/", "too stiff or too light for 4 substeps");
    assert_edit_refused("s/feed: 600/feed: 0.1/", "the limit is 7500 s");
    assert_edit_refused("s/spindle_speed: 600/spindle_speed: 60000/", "needs a servo_rate");
    assert_edit_refused("s/limit: 8/limit: 0.5/", "drive tripped on its current_limit of 0.5 A");
}
