#include "support/cuts.h"

SUITE(adapt_adapt);

/* A swing with other friction; `cutting` 0 makes it an air cut. */
static void write_warm(const char *name, double friction, int cutting) {
    write_swing("cold.csv", 1000, 4000, 11.7);
    shell_ok("awk -F, -v OFS=, 'NR > 1 {$5 *= %d; $2 = ($5 + %g * (($3 > 0 ? 30 : -30) + 0.05 * "
             "$3)) / 100} 1' cold.csv > %s",
             cutting, friction, name);
}

static double rmse(const char *net, const char *file) {
    return number_at(shell_json("kerf eval %s %s --json", net, file), "outputs/0/overall/rmse");
}

Test(adapt_adapt,
     changed_friction_is_measured_and_taken_out_with_or_without_an_air_cut_at_training) {
    const char *const models[] = {"{kind: linear}", "{kind: kalman}\nair: cold-air.csv"};
    write_warm("cold-air.csv", 1, 0);
    write_warm("air.csv", 0.7, 0);
    write_warm("warm.csv", 0.7, 1);
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        train_swing(models[i]);
        json_t *found = shell_json("kerf adapt swing.kerf air.csv -o warm.kerf --json");
        assert_near(number_at(found, "axes/0/friction_ratio"), 0.7, 0.01);
        cr_assert_gt(rmse("swing.kerf", "warm.csv"), 14);
        cr_assert_lt(rmse("warm.kerf", "warm.csv"), 4);
    }
}

Test(adapt_adapt, an_unchanged_machine_changes_nothing_and_corrections_do_not_pile_up) {
    train_swing("{kind: hindsight, hidden: [2], steps: 2}");
    write_warm("same.csv", 1, 0);
    write_warm("less.csv", 0.7, 0);
    write_warm("more.csv", 1.3, 0);
    assert_contains(shell_ok("kerf adapt swing.kerf same.csv -o same.kerf"), "as at training");
    const char *original = shell_ok("kerf run swing.kerf b.csv");
    cr_assert_str_eq(shell_ok("kerf run same.kerf b.csv"), original);
    shell_ok("kerf adapt swing.kerf less.csv -o less.kerf && kerf adapt less.kerf more.csv -o "
             "twice.kerf && "
             "kerf adapt swing.kerf more.csv -o once.kerf && cmp once.kerf twice.kerf");
    shell_ok("kerf adapt twice.kerf same.csv -o back.kerf");
    cr_assert_str_eq(shell_ok("kerf run back.kerf b.csv"), original);
}

Test(adapt_adapt, what_is_no_air_cut_is_refused) {
    train_swing("{kind: linear}");
    assert_refused("kerf adapt swing.kerf b.csv -o n", "b.csv: is no air cut");
    write_warm("jammed.csv", 5, 0);
    assert_refused("kerf adapt swing.kerf jammed.csv -o n", "too far from");
    shell_ok("awk -F, -v OFS=, 'NR > 1 {$2 = $3 = 0} 1' b.csv > rest.csv");
    assert_refused("kerf adapt swing.kerf rest.csv -o n", "no axis moves");
    shell_ok("test ! -e n");
}

Test(adapt_adapt, a_faster_air_cut_of_the_unchanged_machine_changes_nothing) {
    shell_ok("kerf simulate '%s' --cut B --air -o air.csv",
             source_file("configs/machines/horizontal.yaml"));
    json_t *found =
        shell_json("kerf adapt '%s' air.csv -o n.kerf --json", source_file("nets/demo.kerf"));
    cr_assert(json_is_false(json_at(found, "axes/0/corrected")) &&
              json_is_false(json_at(found, "axes/1/corrected")));
}
