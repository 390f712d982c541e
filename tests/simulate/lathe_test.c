#include "simulate/machine.h"
#include "support/support.h"

SUITE(simulate_lathe);

enum { MOST_PASSES = 40 };

/* A pass's last sample of the run-up, its last in air, and its last two steady ones. */
typedef struct {
    lathe_sample run_up, air, before, steady;
} pass_marks;

typedef struct {
    const lathe *job;
    lathe_shift shift;
    size_t steps[MOST_PASSES];
    pass_marks marks[MOST_PASSES];
} watch;

static lathe_shift mark(void *context, const lathe_sample *sample) {
    watch *self = context;
    pass_marks *marks = &self->marks[sample->pass];
    const double time = (double)self->steps[sample->pass]++ / self->job->rate;
    const pass_times ends = lathe_times(self->job, sample->pass);
    if (time < ends.run_up - 0.002) {
        marks->run_up = *sample;
    } else if (time < ends.air) {
        marks->air = *sample;
    } else if (sample->is_steady) {
        marks->before = marks->steady;
        marks->steady = *sample;
    }
    return self->shift;
}

static const pass_marks *run(lathe job, lathe_shift shift) {
    watch *seen = NEW(watch, 1);
    *seen = (watch){.job = &job, .shift = shift};
    lathe_run(&job, mark, seen);
    return seen->marks;
}

static const char *machine_file(void) {
    return source_file("configs/machines/lathe.yaml");
}

/* The project's lathe, without noise or scatter. */
static lathe quiet(const char *cut) {
    shell_ok("sed -E 's/(_noise|scatter): [0-9.]+/\\1: 0/' %s >quiet.yaml", machine_file());
    return machine_lathe(machine_read("quiet.yaml"), cut, 1);
}

static double amplitude(const double *phases) {
    return hypot(phases[0], (phases[0] + 2 * phases[1]) / sqrt(3));
}

static double frequency(const pass_marks *of, size_t column) {
    const double *a = &of->before.columns[column];
    const double *b = &of->steady.columns[column];
    const double turn =
        atan2((b[0] + 2 * b[1]) / sqrt(3), b[0]) - atan2((a[0] + 2 * a[1]) / sqrt(3), a[0]);
    return 1000 * remainder(turn / (2 * M_PI), 1);
}

static double spindle_friction(double rpm) {
    return 1.5 + 0.8 * rpm / 1000 + 0.15 * pow(rpm / 1000, 2);
}

Test(simulate_lathe, steady_turning_meets_the_closed_forms) {
    const lathe job = quiet("unseen");
    const pass_marks *marks = run(job, (lathe_shift){0});
    for (size_t p = 0; p < job.pass_count; p++) {
        const double *at = marks[p].steady.columns;
        const double *air = marks[p].air.columns;
        const double rpm = at[LATHE_RPM];
        const double mean_diameter_m = (at[LATHE_DIAMETER] + at[LATHE_DEPTH]) / 1000;
        assert_near(at[LATHE_F_C],
                    2156 * pow(at[LATHE_DEPTH] - at[LATHE_E_X], 0.906) *
                        pow(at[LATHE_FEED], 0.787) * pow(M_PI * mean_diameter_m * rpm, -0.04),
                    1e-6);
        assert_near(at[LATHE_E_X], at[LATHE_F_P] / 12000, 1e-12);
        assert_near(at[LATHE_E_Z], at[LATHE_F_F] / 60000, 1e-12);

        const double field = fmin(1, 1500 / rpm);
        const double idle = spindle_friction(rpm) / (1.5 * field);
        const double load = idle + 1.08 * at[LATHE_F_C] * mean_diameter_m / 2 / (1.5 * field);
        assert_near(amplitude(&air[LATHE_IU_S]), hypot(10 * field, idle), 1e-6);
        assert_near(amplitude(&at[LATHE_IU_S]), hypot(10 * field, load), 1e-6);
        assert_near(frequency(&marks[p], LATHE_IU_S),
                    184 * rpm / 2400 + load / (0.25 * 10 * field) / (2 * M_PI), 1e-5);

        assert_near(at[LATHE_V_Z], -at[LATHE_FEED] * rpm, 1e-6);
        assert_near(frequency(&marks[p], LATHE_IU_Z), 16 * at[LATHE_V_Z] / 960, 1e-6);
        assert_near(432 * (amplitude(&at[LATHE_IU_Z]) - amplitude(&air[LATHE_IU_Z])),
                    at[LATHE_F_F] + 0.05 * at[LATHE_F_C], 1e-6);
        assert_near(397 * amplitude(&at[LATHE_IU_X]), 595, 1e-6);
    }
}

Test(simulate_lathe, a_run_up_takes_the_torque_of_the_inertia) {
    const double *at = run(quiet("shaft"), (lathe_shift){0})->run_up.columns;
    const double torque = 0.15 * 1500 * M_PI / 30 + spindle_friction(at[LATHE_RPM]);
    assert_near(at[LATHE_RPM], 1500 * at[LATHE_TIME], 2);
    assert_near(amplitude(&at[LATHE_IU_S]), hypot(10, torque / 1.5), 0.05);
}

Test(simulate_lathe, the_weight_helps_inward_and_hinders_outward) {
    const pass_marks *marks = run(quiet("facing"), (lathe_shift){0});
    const double *inward = marks[0].air.columns;
    const double *outward = marks[6].air.columns;
    assert_near(inward[LATHE_V_X], -100, 1e-6);
    assert_near(outward[LATHE_DIAMETER], 40 + 2 * 100 * 2.0 / 60, 0.01);
    assert_near(397 * (amplitude(&outward[LATHE_IU_X]) - amplitude(&inward[LATHE_IU_X])), 2 * 595,
                1e-6);
}

Test(simulate_lathe, a_shift_towards_the_centre_deepens_the_cut) {
    const lathe job = quiet("shaft");
    const double *plain = run(job, (lathe_shift){0})->steady.columns;
    const double *shifted = run(job, (lathe_shift){{-1e-4, 0}})->steady.columns;
    assert_near(shifted[LATHE_E_X], shifted[LATHE_F_P] / 12000 - 0.1, 1e-9);
    assert_near(shifted[LATHE_F_P] / plain[LATHE_F_P],
                pow((0.508 - shifted[LATHE_E_X]) / (0.508 - plain[LATHE_E_X]), 0.9), 1e-9);
}

Test(simulate_lathe, a_seed_fixes_the_recording_and_air_leaves_no_error) {
    const char *command = text_format("kerf simulate %s --cut shaft", machine_file());
    shell_ok("%s >a.csv && %s | cmp - a.csv && ! %s --seed 2 | cmp -s - a.csv", command, command,
             command);
    assert_contains(shell_ok("head -1 a.csv"), "t [s],iu_s [A],iv_s [A],iu_z [A],");
    shell_ok(
        "%s --air | awk -F, 'NR > 1 && $17 > 0.001 { bad = 1 } END { exit bad || NR < 15000 }'",
        command);
}

Test(simulate_lathe, refuses_what_it_cannot_turn) {
    static const char *const faults[][2] = {
        {"s/base_speed/base_sped/", "did you mean \"base_speed\""},
        {"s/stiffness: 12/stiffness: 0/", "stiffness is 0; it must be from"},
        {"s/speed: 750/speed: 9000/", "needs a rate over 1380"},
        {"s/diameter: 110/diameter: 10/", "past the centre"},
        {"s/steady: 2.5/steady: 9000/", "the limit is 10000 s"},
        {"$ a\\  none: []", "cut none lists no pass"},
    };
    for (size_t f = 0; f < COUNT_OF(faults); f++) {
        shell_ok("sed '%s' %s >bad.yaml", faults[f][0], machine_file());
        assert_refused("kerf simulate bad.yaml --cut shaft", faults[f][1]);
    }
}
