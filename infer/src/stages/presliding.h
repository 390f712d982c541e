/* A bank of Dahl friction states of one velocity. Each swings between -1 and 1 as the axis travels
 * about its length L. Parameters: for each output, the sample period over L. */
#ifndef KERF_STAGES_PRESLIDING_H
#define KERF_STAGES_PRESLIDING_H

#include "stage.h"

KERNEL kerf_stage_shape presliding_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size == 0 && stage->in_count == 1,
                              stage->out_count, stage->out_count};
}

KERNEL void presliding_run(const kerf_stage *stage, frame *step) {
    const float *period_over_length = step->parameters + stage->parameters;
    float *state = step->memory + stage->memory;
    const float velocity = step->values[stage->in];
    for (size_t j = 0; j < stage->out_count; j++) {
        const float travel = velocity * period_over_length[j];
        /* Implicit Euler: stays within [-1, 1] however far the axis moves in a step. */
        state[j] = (state[j] + travel) / (1 + magnitude(travel));
        step->values[stage->out + j] = state[j];
    }
}

#endif
