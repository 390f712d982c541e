/* The two halves of a power law. With `option` KERF_LOG2, each input's logarithm to base 2, where
 * an input below 1e-30 counts as that. With KERF_EXP2, 2 to the power of each input, which is held
 * to +-125. No parameters. */
#ifndef KERF_STAGES_POWER_H
#define KERF_STAGES_POWER_H

#include "../kernels/exponential.h"
#include "stage.h"

KERNEL kerf_stage_shape power_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option <= KERF_EXP2 && stage->size == 0 &&
                                  stage->in_count == stage->out_count,
                              0, 0};
}

KERNEL void power_run(const kerf_stage *stage, frame *step) {
    for (size_t j = 0; j < stage->out_count; j += LANES) {
        const vec x = vec_first(vec_load(step->values + stage->in + j), stage->out_count - j, 1);
        const vec y =
            stage->option == KERF_EXP2 ? vec_exp2(x) : vec_log2(vec_max(x, vec_splat(1e-30F)));
        vec_store(step->values + stage->out + j, y);
    }
}

#endif
