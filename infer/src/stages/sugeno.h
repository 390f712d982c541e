/* A first-order Sugeno system of `size` rules: the mean of the rules' linear consequents, each
 * weighted by the product of the rule's weight and memberships.
 * option: KERF_GAUSSIAN_SETS, KERF_BELL_SETS or both. Parameters, in rows of one float a rule:
 *     log2 of the weight; the bias; then for each input x:
 *         its gain in the consequent; the centre c;
 *         with Gaussian sets, g:   membership 2^-(g (x - c))^2
 *         with bell sets, k and b: membership 1 / (1 + |k (x - c)|^2b)
 * A g of 0, or a k of 0 with a b of 1, is no set. The memory is scratch, which spares the stack. */
#ifndef KERF_STAGES_SUGENO_H
#define KERF_STAGES_SUGENO_H

#include "../kernels/exponential.h"
#include "stage.h"

/* Each is also the number of rows that it adds for an input. */
enum { KERF_GAUSSIAN_SETS = 1, KERF_BELL_SETS = 2 };

/* A product of this many factors of up to 2 is finite. */
enum { KERF_MOST_SUGENO_INPUTS = 120 };

/* Stands for the logarithm of 0. */
#define KERF_LEAST_LOG (-1e38F)

/* No rule counts for less than 2 to this power of the strongest, which keeps denormals away. */
#define SUGENO_FAINTEST (-64.0F)

/* With up to this many bells, their divisor keeps the faintest rule clear of the denormals. */
enum { SUGENO_MOST_DIVIDED = 24 };

KERNEL size_t sugeno_scratch_row(const kerf_stage *stage) {
    return (stage->size + KERF_SPARE_FLOATS + 0U) & ~(KERF_SPARE_FLOATS + 0U);
}

KERNEL kerf_stage_shape sugeno_shape(const kerf_stage *stage) {
    const bool is_valid =
        stage->option > 0 && stage->option <= (KERF_GAUSSIAN_SETS | KERF_BELL_SETS) &&
        stage->size > 0 && stage->in_count <= KERF_MOST_SUGENO_INPUTS && stage->out_count == 1;
    return (kerf_stage_shape){is_valid, (2U + (2U + stage->option) * stage->in_count) * stage->size,
                              2 * (uint32_t)sugeno_scratch_row(stage)};
}

/* The strengths of a vector of rules, whose first row is at `row`, as 2^result / divisor. The
 * divisor spares a logarithm, on which the rest of the step would wait. */
KERNEL vec sugeno_strengths(const kerf_stage *stage, const float *row, const float *in,
                            float *divisor) {
    const size_t width = stage->size;
    const size_t stride = (2U + stage->option) * width;
    vec strength = vec_load(row);
    const float *centres = row + 3 * width;
    if (stage->option & KERF_GAUSSIAN_SETS) {
        const float *set = centres;
        for (size_t i = 0; i < stage->in_count; i++, set += stride) {
            const vec distance = (in[i] - (vec)vec_load(set)) * vec_load(set + width);
            strength = vec_fma(-distance, distance, strength);
        }
    }
    if (stage->option & KERF_BELL_SETS) {
        /* 1 + 2^t is 2^max(t, 0) (1 + 2^-|t|): neither factor overflows, and the second ones make
         * the divisor. */
        const size_t skipped = (stage->option - 1U) * width;
        const float *set = centres;
        vec product = vec_splat(1.0F);
        for (size_t i = 0; i < stage->in_count; i++, set += stride) {
            const vec distance = (in[i] - (vec)vec_load(set)) * vec_load(set + skipped);
            const vec t = vec_log2(distance * distance) * vec_load(set + skipped + width);
            strength -= vec_max(t, vec_splat(0.0F));
            product = vec_fma(product, vec_exp2(vec_min(t, -t)), product);
        }
        if (stage->in_count > SUGENO_MOST_DIVIDED) {
            strength -= vec_log2(product);
            product = vec_splat(1.0F);
        }
        vec_store(divisor, product);
    }
    return vec_max(strength, vec_splat(KERF_LEAST_LOG));
}

KERNEL vec sugeno_consequents(const kerf_stage *stage, const float *row, const float *in) {
    const size_t width = stage->size;
    const float *gain = row + 2 * width;
    vec sum = vec_load(row + width);
    for (size_t i = 0; i < stage->in_count; i++, gain += (2U + stage->option) * width) {
        sum = vec_fma(vec_splat(in[i]), vec_load(gain), sum);
    }
    return sum;
}

/* Rows are not padded: the lanes past a row's end compute junk, which vec_first() drops. */
KERNEL void sugeno_run(const kerf_stage *stage, frame *step) {
    const size_t count = stage->size;
    const float *in = step->values + stage->in;
    const float *rules = step->parameters + stage->parameters;
    float *strengths = step->memory + stage->memory;
    float *divisors = strengths + sugeno_scratch_row(stage);
    vec highest = vec_splat(KERF_LEAST_LOG);
    for (size_t r = 0; r < count; r += LANES) {
        const vec strength = vec_first(sugeno_strengths(stage, rules + r, in, divisors + r),
                                       count - r, KERF_LEAST_LOG);
        vec_store(strengths + r, strength);
        highest = vec_max(highest, strength);
    }

    /* Relative to the strongest rule, so that far from every centre this is not 0 / 0. */
    const float strongest = vec_highest(highest);
    vec weighted = vec_splat(0.0F);
    vec total = vec_splat(0.0F);
    for (size_t r = 0; r < count; r += LANES) {
        const vec relative = (vec)vec_load(strengths + r) - strongest;
        vec share = vec_exp2(vec_max(relative, vec_splat(SUGENO_FAINTEST)));
        if (stage->option & KERF_BELL_SETS) {
            share = share / vec_load(divisors + r);
        }
        share = vec_first(share, count - r, 0);
        const vec consequent = vec_first(sugeno_consequents(stage, rules + r, in), count - r, 0);
        weighted = vec_fma(share, consequent, weighted);
        total += share;
    }
    step->values[stage->out] = vec_total(weighted) / vec_total(total);
}

#endif
