/* Each stage, on each path that this CPU has, against plain double precision or a closed form. */
#include "support/nets.h"

SUITE(infer_stages);

static buffer one_stage(size_t input_count, stage_plan plan) {
    builder *net = net_with_inputs(input_count);
    return net_bytes(net, builder_add(net, indices_range(0, input_count), plan));
}

static double dense_reference(stage_plan plan, const float *in, size_t in_count, size_t j) {
    const size_t rows = in_count / plan.size;
    const size_t width = plan.out_count / plan.size;
    const double *weights = plan.parameters + j / width * (rows + 1) * width + j % width;
    double sum = weights[0];
    for (size_t i = 0; i < rows; i++) {
        sum += in[j / width * rows + i] * weights[(i + 1) * width];
    }
    return plan.option == KERF_TANH ? tanh(sum) : sum;
}

Test(infer_stages, dense_matches_double_precision_at_every_width) {
    generator random = {1};
    for (size_t width = 1; width <= 135; width++) {
        const size_t groups = 1 + random_below(&random, 3);
        const size_t rows = 1 + random_below(&random, 21);
        const stage_plan plan = {KERF_DENSE, (unsigned)random_below(&random, 2), groups,
                                 groups * width,
                                 random_weights(&random, groups * (rows + 1) * width, 1)};
        float in[64] = {0};
        float out[512];
        for (size_t i = 0; i < groups * rows; i++) {
            in[i] = (float)random_uniform(&random, -1, 1);
        }
        const buffer bytes = one_stage(groups * rows, plan);
        FOR_EACH_PATH(state, bytes) {
            kerf_step(state, in, out);
            for (size_t j = 0; j < plan.out_count; j++) {
                assert_near(out[j], dense_reference(plan, in, groups * rows, j), 3e-6);
            }
        }
    }
}

Test(infer_stages, tanh_is_within_its_stated_error) {
    static const double identity[] = {0, 1};
    const buffer bytes = one_stage(1, (stage_plan){KERF_DENSE, KERF_TANH, 1, 1, identity});
    FOR_EACH_PATH(state, bytes) {
        for (int i = -200000; i <= 200000; i++) {
            const float x = (float)i * 1e-4F;
            float y = 0;
            kerf_step(state, &x, &y);
            assert_near(y, tanh((double)x), 7e-7);
        }
    }
}

Test(infer_stages, mix_sums_scattered_values) {
    builder *net = net_with_inputs(4);
    const weighted_sum sums[] = {{0.5, {(size_t[]){3, 0, 2}, 3}, (double[]){2, -1, 0.25}},
                                 {-1, {(size_t[]){1}, 1}, (double[]){3}}};
    const buffer bytes = net_bytes(net, builder_add_sums(net, sums, 2));
    FOR_EACH_PATH(state, bytes) {
        float out[2];
        kerf_step(state, (float[]){1, 2, 4, 8}, out);
        assert_near(out[0], 16.5, 0);
        assert_near(out[1], 5, 0);
    }
}

Test(infer_stages, lags_start_from_the_first_sample) {
    const buffer bytes = one_stage(2, (stage_plan){KERF_LAG, .out_count = 6});
    FOR_EACH_PATH(state, bytes) {
        for (int t = 1; t < 9; t++) {
            float out[6];
            kerf_step(state, (float[]){(float)t, (float)-t}, out);
            for (int lag = 1; lag <= 3; lag++) {
                assert_near(out[2 * lag - 2], MAX(t - lag, 1), 0);
                assert_near(out[2 * lag - 1], -MAX(t - lag, 1), 0);
            }
        }
    }
}

Test(infer_stages, a_highpass_answers_a_step_with_its_decay) {
    static const double decays[] = {0, 0.5, 0.9375};
    const buffer bytes = one_stage(1, (stage_plan){KERF_HIGHPASS, 0, 0, 3, decays});
    FOR_EACH_PATH(state, bytes) {
        float out[3];
        kerf_step(state, (float[]){5}, out);
        assert_near(out[2], 0, 0);
        for (int t = 0; t < 100; t++) {
            kerf_step(state, (float[]){7}, out);
            for (size_t j = 0; j < 3; j++) {
                assert_near(out[j], 2 * pow(decays[j], t), 1e-6);
            }
        }
    }
}

Test(infer_stages, presliding_follows_dahls_curve_and_holds_at_rest) {
    static const double gains[] = {1e-3, 1e6};
    const buffer bytes = one_stage(1, (stage_plan){KERF_PRESLIDING, 0, 0, 2, gains});
    FOR_EACH_PATH(state, bytes) {
        float out[2];
        for (int t = 1; t <= 1000; t++) {
            kerf_step(state, (float[]){-2}, out);
            assert_near(out[0], expm1(-2e-3 * t), 5e-4);
            assert_near(out[1], -1, 1e-6);
        }
        const float held = out[0];
        kerf_step(state, (float[]){0}, out);
        assert_near(out[0], held, 0);
    }
}

Test(infer_stages, norm_is_within_its_stated_error) {
    const buffer bytes = one_stage(2, (stage_plan){KERF_NORM, .size = 2, .out_count = 1});
    generator random = {8};
    FOR_EACH_PATH(state, bytes) {
        for (int i = 0; i < 20000; i++) {
            const double size = i ? pow(10, random_uniform(&random, -8, 2)) : 0;
            const float in[] = {(float)(size * random_normal(&random)), (float)size};
            float length = 0;
            kerf_step(state, in, &length);
            assert_near(length, hypot((double)in[0], (double)in[1]), 3e-7 * length);
        }
    }
}

Test(infer_stages, power_takes_logarithms_and_undoes_them) {
    const float in[] = {0.01F, 0.7F, 1, 3, 9, 0, -2};
    for (unsigned half = KERF_LOG2; half <= KERF_EXP2; half++) {
        const buffer bytes = one_stage(7, (stage_plan){KERF_POWER, half, .out_count = 7});
        FOR_EACH_PATH(state, bytes) {
            float out[7];
            kerf_step(state, in, out);
            for (size_t j = 0; j < 7; j++) {
                const double x = in[j];
                const double exact = half == KERF_EXP2 ? exp2(x) : log2(fmax(x, 1e-30));
                assert_near(out[j], exact, 5e-7 * fmax(1, fabs(exact)));
            }
        }
    }
}

Test(infer_stages, guard_flags_rest_and_passes_the_estimate_on) {
    const buffer bytes = one_stage(2, (stage_plan){KERF_GUARD, 0, 0, 1, (double[]){0.5}});
    FOR_EACH_PATH(state, bytes) {
        for (int quarters = -4; quarters <= 4; quarters++) {
            float out;
            const kerf_flags flags = kerf_step(state, (float[]){3, (float)quarters / 4}, &out);
            cr_assert_eq(flags, quarters * quarters <= 4 ? KERF_AT_REST : 0);
            assert_near(out, 3, 0);
        }
    }
}

Test(infer_stages, product_multiplies_the_halves) {
    const buffer bytes = one_stage(4, (stage_plan){KERF_PRODUCT, .out_count = 2});
    FOR_EACH_PATH(state, bytes) {
        float out[2];
        kerf_step(state, (float[]){2, 3, 5, -7}, out);
        assert_near(out[0], 10, 0);
        assert_near(out[1], -21, 0);
    }
}

Test(infer_stages, the_band_widens_with_size_near_a_reversal_and_outside_the_range) {
    /* Clear of a reversal from a speed of 4; half of one is forgotten in each step. */
    static const double parameters[] = {1, 0.5, 0.25, 10, 0.5, 20};
    builder *net = net_with_inputs(2);
    const buffer bytes = net_bytes(
        net, builder_add(net, indices_range(0, 1), (stage_plan){KERF_BAND, 0, 1, 1, parameters}));
    const float steps[][3] = {{0, 5, 10}, {-4, -5, 12}, {0, 1, 25}, {0, 5, 17.5F}, {0, 20, 27.5F}};
    FOR_EACH_PATH(state, bytes) {
        for (size_t t = 0; t < COUNT_OF(steps); t++) {
            float band = 0;
            kerf_step(state, steps[t], &band);
            assert_near(band, steps[t][2], 1e-3);
        }
    }
}
