/* Plays back a stored curve of `size` points, joined by lines. It waits at the first point until
 * its input first exceeds a threshold; past the last it holds that one, and flags the step.
 * Parameters: the threshold, the points passed in a step, then the points. */
#ifndef KERF_STAGES_PROFILE_H
#define KERF_STAGES_PROFILE_H

#include "kerf.h"
#include "stage.h"

KERNEL kerf_stage_shape profile_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size >= 2 && stage->in_count == 1 &&
                                  stage->out_count == 1,
                              2U + stage->size, 1};
}

KERNEL void profile_run(const kerf_stage *stage, frame *step) {
    const float *parameters = step->parameters + stage->parameters;
    const float *points = parameters + 2;
    float *steps = step->memory + stage->memory; /* a float counts exactly to 2^24, then stays */
    if (*steps > 0 || step->values[stage->in] > parameters[0]) {
        *steps += 1;
    }
    const float place = *steps * magnitude(parameters[1]);
    const int32_t last = stage->size - 1;
    if (place < (float)last) {
        const int32_t i = (int32_t)place;
        step->values[stage->out] = points[i] + (place - (float)i) * (points[i + 1] - points[i]);
    } else {
        step->values[stage->out] = points[last];
        step->flags |= KERF_OUT_OF_RANGE;
    }
}

#endif
