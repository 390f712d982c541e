/* The first half of the inputs times the second half, one by one. No parameters. */
#ifndef KERF_STAGES_PRODUCT_H
#define KERF_STAGES_PRODUCT_H

#include "stage.h"

KERNEL kerf_stage_shape product_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){
        stage->option == 0 && stage->size == 0 && stage->in_count == 2 * stage->out_count, 0, 0};
}

KERNEL void product_run(const kerf_stage *stage, frame *step) {
    const float *in = step->values + stage->in;
    for (size_t j = 0; j < stage->out_count; j++) {
        step->values[stage->out + j] = in[j] * in[stage->out_count + j];
    }
}

#endif
