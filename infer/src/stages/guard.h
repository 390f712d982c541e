/* Passes its first input on, and raises KERF_AT_REST while its second, a velocity, is too small.
 * Parameter: the speed up to which the drive is at rest. */
#ifndef KERF_STAGES_GUARD_H
#define KERF_STAGES_GUARD_H

#include "kerf.h"
#include "stage.h"

KERNEL kerf_stage_shape guard_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size == 0 && stage->in_count == 2 &&
                                  stage->out_count == 1,
                              1, 0};
}

KERNEL void guard_run(const kerf_stage *stage, frame *step) {
    const float *in = step->values + stage->in;
    if (magnitude(in[1]) <= step->parameters[stage->parameters]) {
        step->flags |= KERF_AT_REST;
    }
    step->values[stage->out] = in[0];
}

#endif
