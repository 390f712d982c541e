/* Each input through one curve of `size` straight pieces, which need not join: a clamp, a step, or
 * FANN's stepwise sigmoids. Parameters, for each piece: the input from which it holds (unused in
 * the first), its value at an input of 0, and its slope. */
#ifndef KERF_STAGES_PIECEWISE_H
#define KERF_STAGES_PIECEWISE_H

#include "stage.h"

KERNEL kerf_stage_shape piecewise_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size > 0 &&
                                  stage->in_count == stage->out_count,
                              3U * stage->size, 0};
}

KERNEL void piecewise_run(const kerf_stage *stage, frame *step) {
    for (size_t j = 0; j < stage->out_count; j++) {
        const float x = step->values[stage->in + j];
        const float *piece = step->parameters + stage->parameters;
        for (size_t p = 1; p < stage->size && x >= piece[3]; p++) {
            piece += 3;
        }
        step->values[stage->out + j] = piece[1] + piece[2] * x;
    }
}

#endif
