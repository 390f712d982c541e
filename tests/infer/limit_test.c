#include "support/nets.h"

SUITE(infer_limit);

/* Two inputs, times `gain` squared, within 4 and by at most 0.5 in a step. */
static buffer limited(double gain) {
    builder *net = net_with_inputs(2);
    indices values = indices_range(0, 2);
    for (int i = 0; i < 2; i++) {
        const weighted_sum sums[] = {{0, {&values.items[0], 1}, &gain},
                                     {0, {&values.items[1], 1}, &gain}};
        values = builder_add_sums(net, sums, 2);
    }
    const stage_plan limit = {KERF_LIMIT, 0, 0, 2, (double[]){4, 0.5}};
    return net_bytes(net, builder_add(net, values, limit));
}

Test(infer_limit, ramps_to_the_bound_and_back_to_zero_under_a_flag) {
    const float faults[] = {NAN, INFINITY, 11};
    FOR_EACH_PATH(state, limited(1)) {
        for (size_t f = 0; f < COUNT_OF(faults); f++) {
            float out[2];
            for (int t = 1; t <= 12; t++) {
                cr_assert_eq(kerf_step(state, (float[]){9, -1.25F}, out), KERF_OK);
                assert_near(out[0], fmin(0.5 * t, 4), 0);
                assert_near(out[1], fmax(-0.5 * t, -1.25), 0);
            }
            for (int t = 1; t <= 12; t++) {
                cr_assert_neq(kerf_step(state, (float[]){faults[f], -1.25F}, out), KERF_OK);
                assert_near(out[0], fmax(4 - 0.5 * t, 0), 0);
                assert_near(out[1], fmin(-1.25 + 0.5 * t, 0), 0);
            }
        }
    }
}

Test(infer_limit, keeps_both_limits_on_any_input) {
    generator random = {3};
    FOR_EACH_PATH(state, limited(1)) {
        float last = 0;
        for (int t = 0; t < 5000; t++) {
            const float input = t % 97 ? (float)random_uniform(&random, -6, 10.5) : NAN;
            float out[2];
            kerf_step(state, (float[]){input, 0}, out);
            cr_assert(fabsf(out[0]) <= 4 && fabsf(out[0] - last) <= 0.500001F);
            last = out[0];
        }
    }
}

Test(infer_limit, does_not_hide_an_overflow) {
    FOR_EACH_PATH(state, limited(1e30)) {
        float out[2];
        cr_assert_eq(kerf_step(state, (float[]){1, 1}, out), KERF_OVERFLOW);
        assert_near(out[0], 0, 0);
    }
}
