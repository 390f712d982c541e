#include "base/parallel.h"
#include "support/nets.h"

#include <fenv.h>
#include <float.h>

SUITE(infer_step);

enum { MOST_OUTPUTS = 16 };

static kerf_state *warm_state(buffer bytes) {
    const kerf_net net = runner_open(bytes, "net");
    kerf_state *state = runner_state(&net);
    float out[MOST_OUTPUTS];
    for (int t = 0; t < 3; t++) {
        cr_assert_eq(kerf_step(state, (float[]){1, 2}, out), KERF_WARMING_UP);
    }
    cr_assert_eq(kerf_step(state, (float[]){1, 2}, out), KERF_OK);
    return state;
}

Test(infer_step, an_input_outside_the_training_range_is_flagged) {
    kerf_state *state = warm_state(net_with_every_stage());
    float out[MOST_OUTPUTS];
    cr_assert_eq(kerf_step(state, (float[]){10, -10}, out), KERF_OK);
    cr_assert_eq(kerf_step(state, (float[]){10.5F, 2}, out), KERF_OUT_OF_RANGE);
    cr_assert_eq(kerf_step(state, (float[]){FLT_MAX, -FLT_MAX}, out), KERF_OUT_OF_RANGE);
    cr_assert(isfinite(out[0]) && isfinite(out[1]));
    for (int t = 0; t < 4; t++) { /* the lags still hold the wild sample */
        cr_assert_eq(kerf_step(state, (float[]){1, 2}, out), t < 3 ? KERF_WARMING_UP : KERF_OK);
    }
}

Test(infer_step, a_sample_that_is_not_finite_acts_as_the_one_before) {
    const buffer bytes = net_with_every_stage();
    kerf_state *spoilt = warm_state(bytes);
    kerf_state *clean = warm_state(bytes);
    float out[MOST_OUTPUTS];
    float expected[MOST_OUTPUTS];
    cr_assert_eq(kerf_step(spoilt, (float[]){NAN, -INFINITY}, out), KERF_INPUT_NOT_FINITE);
    kerf_step(clean, (float[]){1, 2}, expected);
    for (int t = 0; t < 5; t++) {
        cr_assert(out[0] == expected[0] && out[1] == expected[1]);
        const float in[] = {(float)t, -3};
        cr_assert_eq(kerf_step(spoilt, in, out), t == 0 ? KERF_WARMING_UP : KERF_OK);
        kerf_step(clean, in, expected);
    }
}

Test(infer_step, an_overflow_gives_zero_and_a_flag) {
    static const double huge[] = {0, 1e38};
    builder *net = net_with_inputs(1);
    const stage_plan plan = {KERF_DENSE, KERF_LINEAR, 1, 1, huge};
    const buffer bytes = net_bytes(net, builder_add(net, indices_range(0, 1), plan));
    FOR_EACH_PATH(state, bytes) {
        float out = 1;
        cr_assert_eq(kerf_step(state, (float[]){9}, &out), KERF_OVERFLOW);
        cr_assert_eq(out, 0);
        cr_assert_eq(kerf_step(state, (float[]){1}, &out), KERF_OK);
        cr_assert_eq(out, 1e38F);
    }
}

Test(infer_step, a_long_rest_makes_no_denormal) {
    const buffer bytes = net_with_every_stage();
    FOR_EACH_PATH(state, bytes) {
        float out[MOST_OUTPUTS];
        kerf_step(state, (float[]){5, 5}, out);
        feclearexcept(FE_ALL_EXCEPT);
        for (int t = 0; t < 30000; t++) {
            kerf_step(state, (float[]){0, t % 2 ? 1e-42F : 0}, out);
        }
        cr_assert_not(fetestexcept(FE_UNDERFLOW), "on path %d", path);
    }
}

typedef struct {
    kerf_net net;
    double sums[4];
} shared_net;

static void sum_a_run(void *context, size_t index) {
    shared_net *shared = context;
    kerf_state *state = runner_state(&shared->net);
    generator random = {5};
    for (int t = 0; t < 50000; t++) {
        float out[MOST_OUTPUTS];
        kerf_step(state, (float[]){(float)random_normal(&random), (float)random_normal(&random)},
                  out);
        shared->sums[index] += out[0] + out[1];
    }
}

Test(infer_step, threads_share_one_net) {
    shared_net shared = {.net = runner_open(net_with_every_stage(), "net")};
    parallel_for(3, sum_a_run, &shared);
    sum_a_run(&shared, 3);
    for (size_t i = 0; i < 3; i++) {
        cr_assert_eq(shared.sums[i], shared.sums[3]);
    }
}
