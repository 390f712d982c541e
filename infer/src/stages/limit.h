/* Makes each input fit to move an axis. The output starts at 0, and follows the input within a
 * bound and at a limited rate. While the step has a flag, it heads for 0 at that rate.
 * Parameters, for all outputs: the bound, and the largest change in a step. */
#ifndef KERF_STAGES_LIMIT_H
#define KERF_STAGES_LIMIT_H

#include "stage.h"

KERNEL kerf_stage_shape limit_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size == 0 &&
                                  stage->in_count == stage->out_count,
                              2, stage->out_count};
}

KERNEL void limit_run(const kerf_stage *stage, frame *step) {
    const float *parameters = step->parameters + stage->parameters;
    const float bound = step->flags ? 0 : parameters[0];
    const float reach = parameters[1];
    float *held = step->memory + stage->memory;
    const float *in = step->values + stage->in;
    float *out = step->values + stage->out;
    for (const float *end = in + stage->out_count; in < end; in++, out++, held++) {
        float input = *in;
        if (is_finite(input)) {
            input = *held = clamp(clamp(input, -bound, bound), *held - reach, *held + reach);
        }
        /* An overflow must reach the step's guard, and not pass for a value at the bound. */
        *out = input;
    }
}

#endif
