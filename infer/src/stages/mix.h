/* Each output is a weighted sum of `size` inputs, picked from anywhere in the input range. It
 * gathers scattered values, and is the last layer of a net with a bypass.
 * Parameters, for each output: the bias, then for each term the input's offset and its weight. */
#ifndef KERF_STAGES_MIX_H
#define KERF_STAGES_MIX_H

#include "stage.h"

KERNEL kerf_stage_shape mix_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0, (1U + 2U * stage->size) * stage->out_count, 0};
}

/* The one rule that depends on a stage's parameters, and not on its shape alone. */
KERNEL bool mix_offsets_are_valid(const kerf_stage *stage, const float *parameter) {
    for (size_t j = 0; j < stage->out_count; j++) {
        parameter++;
        for (size_t term = 0; term < stage->size; term++, parameter += 2) {
            if (*parameter < 0 || *parameter >= (float)stage->in_count) {
                return false;
            }
        }
    }
    return true;
}

KERNEL void mix_run(const kerf_stage *stage, frame *step) {
    const float *in = step->values + stage->in;
    const float *parameter = step->parameters + stage->parameters;
    float *out = step->values + stage->out;
    for (const float *const last = out + stage->out_count; out < last; out++) {
        const float *const end = parameter + 1 + 2 * (size_t)stage->size;
        float sum = *parameter++;
        float odd_sum = 0; /* a second, shorter chain */
        if (stage->size % 2) {
            odd_sum = in[(ptrdiff_t)parameter[0]] * parameter[1];
            parameter += 2;
        }
        for (; parameter < end; parameter += 4) {
            sum += in[(ptrdiff_t)parameter[0]] * parameter[1];
            odd_sum += in[(ptrdiff_t)parameter[2]] * parameter[3];
        }
        *out = sum + odd_sum;
    }
}

#endif
