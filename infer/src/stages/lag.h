/* The inputs one step ago, then two steps ago, and so on. No parameters. */
#ifndef KERF_STAGES_LAG_H
#define KERF_STAGES_LAG_H

#include "stage.h"

KERNEL kerf_stage_shape lag_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size == 0 &&
                                  stage->out_count % stage->in_count == 0,
                              0, stage->out_count};
}

KERNEL void lag_shift(const float *newer, float *past, float *out, size_t count, bool is_first) {
    for (size_t i = 0; i < count; i++) {
        const float value = newer[i];
        out[i] = is_first ? value : past[i];
        past[i] = value;
    }
}

KERNEL void lag_run(const kerf_stage *stage, frame *step) {
    const size_t count = stage->in_count;
    float *past = step->memory + stage->memory;
    float *out = step->values + stage->out;
    lag_shift(step->values + stage->in, past, out, count, step->is_first);
    lag_shift(out, past + count, out + count, stage->out_count - count, step->is_first);
}

#endif
