/* A bank of first-order high-passes of one input: out = decay x out + the input's change.
 * A decay of 0 gives the one-step difference. Parameters: each output's decay. */
#ifndef KERF_STAGES_HIGHPASS_H
#define KERF_STAGES_HIGHPASS_H

#include "stage.h"

KERNEL kerf_stage_shape highpass_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size == 0 && stage->in_count == 1,
                              stage->out_count, stage->out_count + 1U};
}

KERNEL void highpass_run(const kerf_stage *stage, frame *step) {
    const float *decay = step->parameters + stage->parameters;
    float *filtered = step->memory + stage->memory;
    float *last_input = filtered + stage->out_count;
    const float input = step->values[stage->in];
    const float change = step->is_first ? 0 : input - *last_input;
    *last_input = input;
    for (size_t j = 0; j < stage->out_count; j++) {
        filtered[j] = flush_tiny(decay[j] * filtered[j] + change);
        step->values[stage->out + j] = filtered[j];
    }
}

#endif
