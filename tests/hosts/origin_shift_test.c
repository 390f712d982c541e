#include "support/cuts.h"
#include "support/hal.h"
#include "support/shaft.h"

SUITE(hosts_origin_shift);

Test(hosts_origin_shift, the_example_drives_the_external_offsets_against_the_error) {
    hal_compile(source_file("infer/hosts/linuxcnc/origin_shift.comp"));
    train_shaft();
    hal_compile_net("shaft");
    /* Air, the entry of the deepest pass, and then a lost sensor. */
    shell_ok("sed -n '1p; 13001,14500p' shaft.csv | "
             "awk -F, -v OFS=, 'NR > 1201 { $2 = \"nan\" } 1' >part.csv");
    const hal_trace trace = hal_stream((hal_job){
        .thread = "loadrt trivkins\nloadrt tpmod\nloadrt homemod\n"
                  "loadrt motmod servo_period_nsec=1000000 num_joints=3",
        .setup = text_format("source %s\nsets machine-is-enabled 1\nsets all-homed 1\n"
                             "sets correction-wanted 1",
                             source_file("infer/hosts/linuxcnc/origin_shift.hal")),
        .inputs = "f:spindle-phase-u f:spindle-phase-v f:spindle-rpm",
        /* The net is enabled one cycle late, so the first row is played twice. */
        .rows =
            shell_ok("awk -F, 'NR == 2 { print $2, $3, $8 } NR > 1 { print $2, $3, $8 }' part.csv"),
        .outputs = "s:x-offset-counts s:z-offset-counts"});

    const char *expected = shell_ok("kerf run shaft.kerf part.csv");
    const char *const signals[] = {"x-offset-counts", "z-offset-counts"};
    for (size_t s = 0; s < COUNT_OF(signals); s++) {
        size_t count;
        const double *error = csv_column(expected, 1 + s, &count);
        const double *counts = hal_signal(trace, signals[s]) + 1;
        for (size_t r = 0; r < count; r++) {
            assert_near(counts[r] * 1e-4, -error[r], 0.51e-4);
        }
        cr_assert_lt(counts[1199], -50);
        assert_near(counts[count - 1], 0, 0);
    }
}

Test(hosts_origin_shift, counts_only_when_ready_and_for_a_sound_error) {
    hal_compile(source_file("infer/hosts/linuxcnc/origin_shift.comp"));
    const hal_trace trace = hal_stream(
        (hal_job){.thread = hal_thread(1000000),
                  .setup = "loadrt origin_shift names=o\naddf o servo-thread\nnet wanted o.wanted\n"
                           "net on o.machine-on\nnet homed o.homed\nnet inches o.inches\n"
                           "net error o.error-0\nnet counts o.counts-0\nnet refused o.refused\n"
                           "net scale o.scale",
                  .inputs = "b:wanted b:on b:homed b:inches f:error",
                  .rows = "1 1 1 0 0.02\n0 1 1 0 0.02\n1 0 1 0 0.02\n1 1 0 0 0.02\n"
                          "1 1 1 0 nan\n1 1 1 0 250\n1 1 1 1 -0.02\n",
                  .outputs = "s:counts b:refused f:scale"});
    const double expected[] = {-200, 0, 0, 0, 0, 0, 200};
    for (size_t r = 0; r < COUNT_OF(expected); r++) {
        assert_near(hal_signal(trace, "counts")[r], expected[r], 0);
        assert_near(hal_signal(trace, "refused")[r], r == 4 || r == 5, 0);
        assert_near(hal_signal(trace, "scale")[r], r == 6 ? 1e-4 / 25.4 : 1e-4, 5e-7);
    }
}
