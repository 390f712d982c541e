#include "support/cuts.h"
#include "support/nets.h"

SUITE(fit_phases);

/* A motor of 4 pole pairs at 300 rpm, whose torque current steps once a second: F = 50 q. Its angle
 * is in degrees, and never wraps. */
static void write_motor(const char *name, double first_q, double d) {
    buffer text = {0};
    buffer_print(&text, "t,iu [A],iv [A],iw [A],theta [deg],F [N]\n");
    for (int r = 0; r < 4000; r++) {
        const double q = first_q + floor(r / 1000.0);
        const double degrees = 9e7 + 1.8 * r;
        buffer_print(&text, "%.3f", r * 1e-3);
        for (int phase = 0; phase < 3; phase++) {
            const double angle = (4 * degrees + 30 - 120 * phase) * M_PI / 180;
            buffer_print(&text, ",%.6f", d * cos(angle) - q * sin(angle));
        }
        buffer_print(&text, ",%.1f,%g\n", degrees, 50 * q);
    }
    write_text(name, text.bytes);
}

static const double *force_by(const char *rule, const char *model, double d) {
    write_motor("a.csv", 2, d);
    write_motor("b.csv", 2.5, d);
    write_text("c.yaml",
               text_format("train: a.csv\ncolumns: {i: %s}\ninputs: i\noutputs: F\nmodel: %s\n",
                           rule, model));
    shell_ok("kerf train c.yaml -o n.kerf");
    size_t count = 0;
    return csv_column(shell_ok("kerf run n.kerf b.csv"), 1, &count);
}

Test(fit_phases, the_torque_current_comes_from_two_or_three_phases_and_the_angle) {
    const char *const rules[] = {
        "{q: [iu, iv], angle: theta, pole_pairs: 4, angle_offset: 30}",
        "{q: [iu, iv, iw], angle: theta, pole_pairs: 4, angle_offset: 30}"};
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        const double *force = force_by(rules[i], "{kind: linear}", 1.5);
        for (int r = 0; r < 4000; r++) {
            assert_near(force[r], 50 * (2.5 + floor(r / 1000.0)), 2e-3);
        }
    }
    json_t *net = shell_json("kerf inspect n.kerf --json");
    cr_assert_str_eq(json_string_value(json_at(net, "inputs/0/name")), "iu");
    cr_assert_str_eq(json_string_value(json_at(net, "inputs/3/name")), "theta");
}

Test(fit_phases, the_rms_and_the_range_follow_the_amplitude) {
    assert_near(force_by("{rms: [iu, iv]}", "{kind: linear}", 0)[1500], 175, 1e-2);
    assert_near(force_by("{rms: [iu, iv, iw]}", "{kind: mlp, lags: 1, steps: 20}", 0)[1500], 175,
                15);
    assert_near(force_by("{range: iu, window: 0.06}", "{kind: linear}", 0)[1500], 175, 2);
    assert_near(force_by("{range: iu, window: 0.06, smoothing: 0.002}", "{kind: linear}", 0)[1500],
                175, 2);
}

Test(fit_phases, an_angle_needs_a_unit) {
    force_by("{q: [iu, iv], angle: theta}", "{kind: linear}", 0);
    assert_refused("sed -i '1s/ .deg.//' a.csv; kerf train c.yaml -o n", "\"theta\" is an angle");
}

Test(fit_phases, the_stages_match_their_definitions_on_every_path) {
    builder *net = net_with_inputs(3);
    indices outputs =
        builder_add(net, indices_range(0, 3), (stage_plan){KERF_PARK, 0, 0, 2, (double[]){0.1, 0}});
    indices_add_all(&outputs, builder_add(net, indices_range(2, 1),
                                          (stage_plan){KERF_RANGE, .size = 3, .out_count = 1}));
    const buffer bytes = net_bytes(net, outputs);
    FOR_EACH_PATH(state, bytes) {
        generator random = {3};
        float angles[3000];
        for (int t = 0; t < 3000; t++) {
            float out[3];
            angles[t] = (float)random_uniform(&random, -7, 7);
            kerf_step(state, (float[]){1, -0.5F, angles[t]}, out);
            assert_near(out[0], cos(0.2 * M_PI * angles[t]), 1e-6);
            assert_near(out[1], -sin(0.2 * M_PI * angles[t]), 1e-6);
            float low = angles[t];
            float high = angles[t];
            for (int k = MAX(0, t / 3 * 3 - 24); k < t; k++) {
                low = fminf(low, angles[k]);
                high = fmaxf(high, angles[k]);
            }
            assert_near(out[2], high - low, 0);
        }
    }
}
