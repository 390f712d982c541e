/* Each output is the Euclidean length of `size` neighbouring inputs: a resultant, or with one
 * input its magnitude. No parameters. */
#ifndef KERF_STAGES_NORM_H
#define KERF_STAGES_NORM_H

#include "stage.h"

KERNEL kerf_stage_shape norm_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){
        stage->option == 0 && stage->in_count == (uint32_t)stage->size * stage->out_count, 0, 0};
}

KERNEL void norm_run(const kerf_stage *stage, frame *step) {
    const float *in = step->values + stage->in;
    for (size_t j = 0; j < stage->out_count; j++, in += stage->size) {
        float squares = 0;
        for (size_t i = 0; i < stage->size; i++) {
            squares += in[i] * in[i];
        }
        step->values[stage->out + j] = stage->size == 1 ? magnitude(in[0]) : square_root(squares);
    }
}

#endif
