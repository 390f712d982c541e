#include "freeze/frozen.h"
#include "support/cuts.h"
#include "support/shaft.h"

SUITE(fit_offset);

#define CORRECT "kerf simulate lathe.yaml --cut shaft --seed 2 --correct "

Test(fit_offset, finds_the_idle_line_and_corrects_an_unseen_shaft) {
    train_shaft();
    json_t *notes = frozen_read("shaft.kerf").notes;
    assert_contains(json_string_value(json_at(notes, "summary")), "2-5-2");
    const double idle_torque = 1.5 + 0.8 * 0.75 + 0.15 * 0.75 * 0.75;
    assert_near(number_at(notes, "figures/idle_intercept") +
                    750 * number_at(notes, "figures/idle_slope"),
                hypot(10, idle_torque / 1.5) / sqrt(2), 0.01);

    json_t *trial = shell_json(CORRECT "shaft.kerf --json -o corrected.csv");
    assert_near(number_at(trial, "spread_without"), 0.0266, 0.005);
    cr_assert_gt(number_at(trial, "reduction"), 0.75);
    assert_near(number_at(trial, "passes/2/z_error_with"), 0, 0.001);

    /* The last pass is steady until 0.71 s before the end. */
    size_t count;
    const double *errors = csv_column(read_text("corrected.csv"), 16, &count);
    assert_near(29.25 + 2 * errors[count - 1000], number_at(trial, "passes/2/diameter_with"),
                0.002);
}

Test(fit_offset, ignores_a_run_up_keeps_its_limits_and_fades_without_a_current) {
    train_shaft();
    shell_ok("sed -i 's/limit: 0.04/limit: 0.012/; s/slew: 0.2/slew: 0.05/' shaft.yaml && "
             "kerf train shaft.yaml -o tight.kerf && "
             "awk -F, -v OFS=, 'NR > 15001 { $2 = \"nan\" } 1' shaft.csv >lost.csv");
    size_t count;
    const double *offset = csv_column(shell_ok("kerf run tight.kerf lost.csv"), 1, &count);
    for (size_t r = 1; r < count; r++) {
        cr_assert(fabs(offset[r]) < 0.012001 && fabs(offset[r] - offset[r - 1]) < 5.001e-5);
        cr_assert(r > 2500 || fabs(offset[r]) < 0.002, "%g in air, at row %zu", offset[r], r);
    }
    assert_near(offset[14999], 0.012, 1e-7);
    assert_near(offset[14999 + 120], 0.006, 1e-6);
    assert_near(offset[14999 + 250], 0, 0);
}

Test(fit_offset, says_what_does_not_fit) {
    train_shaft();
    assert_refused("sed 's/i_s, rpm/i_s, rpm, depth/' shaft.yaml >a.yaml; kerf train a.yaml -o a",
                   "two inputs");
    assert_refused("awk -F, 'NR == 1 || $17 > 0.003' correction.csv >cutting.csv; "
                   "sed 's/correction.csv/cutting.csv/' shaft.yaml >a.yaml; kerf train a.yaml -o a",
                   "record the spindle in air too");
    assert_refused("sed 's/e_x, e_z/e_z/' shaft.yaml >a.yaml; kerf train a.yaml -o a.kerf; " CORRECT
                   "a.kerf",
                   "no output e_x");
    assert_refused("sed 's/i_s, rpm/F_c, rpm/; /rms\\|^columns/d' shaft.yaml >a.yaml; kerf train "
                   "a.yaml -o a.kerf; " CORRECT "a.kerf",
                   "controller lacks");
    assert_refused("kerf simulate lathe.yaml --cut facing --correct shaft.kerf", "facing pass");
    assert_refused("sed -i 's/^rate: 1000/rate: 2000/' lathe.yaml; " CORRECT "shaft.kerf",
                   "the lathe at 2000 Hz");
}
