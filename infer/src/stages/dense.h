/* out = activation(bias + in W), for each of `size` equal groups of inputs and outputs.
 * option: a kerf_activation. Parameters, for each group: the biases, then a row for each input. */
#ifndef KERF_STAGES_DENSE_H
#define KERF_STAGES_DENSE_H

#include "stage.h"

KERNEL kerf_stage_shape dense_shape(const kerf_stage *stage) {
    const uint32_t groups = stage->size;
    if (groups == 0 || stage->in_count % groups || stage->out_count % groups) {
        return (kerf_stage_shape){false, 0, 0};
    }
    return (kerf_stage_shape){stage->option <= KERF_TANH,
                              (stage->in_count / groups + 1) * stage->out_count, 0};
}

typedef struct {
    const float *in;
    size_t in_count;
    size_t width; /* of a row of weights */
    bool has_tanh;
} dense_group;

/* Each input is broadcast across `count` vectors of a row. Rows are not padded: the lanes past a
 * row's end compute junk, into places that are spare or that are written later. */
INNER_KERNEL void dense_columns(dense_group group, const float *row, float *out, size_t count) {
    /* Even and odd inputs have sums of their own, which halves the chain that a step waits on. */
    vec sums[4];
    vec odd_sums[4];
    const float *in = group.in;
    const float *const end = in + group.in_count;
    UNROLLED
    for (size_t k = 0; k < count; k++) {
        sums[k] = vec_load(row + k * LANES);
        odd_sums[k] = vec_splat(0.0F);
    }
    row += group.width;
    if (group.in_count % 2) {
        UNROLLED
        for (size_t k = 0; k < count; k++) {
            odd_sums[k] = vec_splat(*in) * vec_load(row + k * LANES);
        }
        in++;
        row += group.width;
    }
    for (; in < end; in += 2, row += 2 * group.width) {
        UNROLLED
        for (size_t k = 0; k < count; k++) {
            sums[k] = vec_fma(vec_splat(in[0]), vec_load(row + k * LANES), sums[k]);
            odd_sums[k] =
                vec_fma(vec_splat(in[1]), vec_load(row + group.width + k * LANES), odd_sums[k]);
        }
    }
    UNROLLED
    for (size_t k = 0; k < count; k++) {
        const vec sum = sums[k] + odd_sums[k];
        vec_store(out + k * LANES, LANES > 1 && group.has_tanh ? vec_tanh(sum) : sum);
    }
}

KERNEL void dense_rows(dense_group group, const float *weights, float *out) {
    size_t done = 0;
    for (; done + (size_t)3 * LANES < group.width; done += (size_t)4 * LANES) {
        dense_columns(group, weights + done, out + done, 4);
    }
    if (done + (size_t)2 * LANES < group.width) {
        dense_columns(group, weights + done, out + done, 3);
    } else if (done + LANES < group.width) {
        dense_columns(group, weights + done, out + done, 2);
    } else if (done < group.width) {
        dense_columns(group, weights + done, out + done, 1);
    }
}

KERNEL void dense_run(const kerf_stage *stage, frame *step) {
    dense_group group = {step->values + stage->in, (uint32_t)stage->in_count / stage->size,
                         (uint32_t)stage->out_count / stage->size, stage->option == KERF_TANH};
    const float *weights = step->parameters + stage->parameters;
    float *out = step->values + stage->out;
    for (size_t g = 0; g < stage->size; g++) {
        dense_rows(group, weights, out);
        group.in += group.in_count;
        weights += (group.in_count + 1) * group.width;
        out += group.width;
    }
    /* Without vectors, one loop of tanh takes a fraction of the flash of a copy for each column. */
    if (LANES == 1 && group.has_tanh) {
        for (float *sum = out - stage->out_count; sum < out; sum++) {
            vec_store(sum, vec_tanh(vec_load(sum)));
        }
    }
}

#endif
