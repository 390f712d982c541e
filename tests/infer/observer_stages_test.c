/* The state-space and profile stages, on each path that this CPU has, against closed forms. */
#include "support/nets.h"

SUITE(infer_observer_stages);

static buffer one_stage(stage_plan plan) {
    builder *net = net_with_inputs(1);
    return net_bytes(net, builder_add(net, indices_range(0, 1), plan));
}

/* Two states that turn by 0.3 rad and shrink by 0.9 in each step, and a steady gain of 2. */
static buffer damped_swing(void) {
    const double c = 0.9 * cos(0.3);
    const double s = 0.9 * sin(0.3);
    const double parameters[] = {c, -s, 1, s, c, 0, 2, 0};
    return one_stage((stage_plan){KERF_STATE_SPACE, 0, 2, 2, parameters});
}

Test(infer_observer_stages, state_space_starts_settled_and_rings_down_after_a_step) {
    const buffer bytes = damped_swing();
    FOR_EACH_PATH(state, bytes) {
        float out[2];
        kerf_step(state, (float[]){3}, out);
        cr_assert(out[0] == 6 && out[1] == 0);
        for (int k = 0; k < 100; k++) {
            kerf_step(state, (float[]){4}, out);
            assert_near(out[0], 8 + pow(0.9, k) * cos(0.3 * k), 2e-6);
            assert_near(out[1], pow(0.9, k) * sin(0.3 * k), 2e-6);
        }
    }
}

Test(infer_observer_stages, state_space_comes_to_rest_with_no_denormal) {
    const buffer bytes = damped_swing();
    FOR_EACH_PATH(state, bytes) {
        float out[2];
        for (int k = 0; k < 2000; k++) {
            kerf_step(state, (float[]){k == 0 ? 1.0F : 0.0F}, out);
            cr_assert(fpclassify(out[0]) != FP_SUBNORMAL && fpclassify(out[1]) != FP_SUBNORMAL);
        }
        cr_assert(out[0] == 0 && out[1] == 0);
    }
}

Test(infer_observer_stages, profile_waits_plays_once_and_flags_its_end) {
    const buffer bytes =
        one_stage((stage_plan){KERF_PROFILE, 0, 3, 1, (double[]){1, 0.5, 2, 4, -4}});
    const float inputs[] = {0, 1, 2, 0, 0, 0, 5};
    const float expected[] = {2, 2, 3, 4, 0, -4, -4};
    FOR_EACH_PATH(state, bytes) {
        for (size_t k = 0; k < COUNT_OF(inputs); k++) {
            float out = NAN;
            cr_assert_eq(kerf_step(state, &inputs[k], &out), k < 5 ? KERF_OK : KERF_OUT_OF_RANGE);
            cr_assert_eq(out, expected[k]);
        }
    }
}

Test(infer_observer_stages, profile_stays_among_its_points_at_any_pace) {
    const double paces[] = {-0.7, 0, 3e38, -3e38};
    for (size_t p = 0; p < COUNT_OF(paces); p++) {
        const buffer bytes =
            one_stage((stage_plan){KERF_PROFILE, 0, 2, 1, (double[]){0, paces[p], 5, 6}});
        FOR_EACH_PATH(state, bytes) {
            for (int k = 0; k < 5; k++) {
                float out = NAN;
                kerf_step(state, (float[]){1}, &out);
                cr_assert(out >= 5 && out <= 6);
            }
        }
    }
}
