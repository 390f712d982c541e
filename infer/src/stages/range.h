/* The highest less the lowest value of one input, over the last 8 whole blocks of `size` steps and
 * the block in progress. Blocks keep the work and the memory the same for any window. No
 * parameters. */
#ifndef KERF_STAGES_RANGE_H
#define KERF_STAGES_RANGE_H

#include "stage.h"

enum { RANGE_BLOCKS = 8 };

KERNEL kerf_stage_shape range_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size > 0 && stage->in_count == 1 &&
                                  stage->out_count == 1,
                              0, 1 + 2 * (RANGE_BLOCKS + 1)};
}

KERNEL void range_run(const kerf_stage *stage, frame *step) {
    const float input = step->values[stage->in];
    float *steps_in_block = step->memory + stage->memory;
    const bool starts_block = *steps_in_block >= (float)stage->size;
    *steps_in_block = starts_block ? 1 : *steps_in_block + 1;
    float range = 0;
    /* First the peaks of the input, then those of its negative; the newest block first. */
    for (size_t side = 0; side < 2; side++) {
        float *peaks = steps_in_block + 1 + side * (RANGE_BLOCKS + 1);
        const float value = side ? -input : input;
        float highest = value;
        for (size_t b = RANGE_BLOCKS; b > 0; b--) {
            peaks[b] = step->is_first ? value : peaks[b - starts_block];
            highest = larger(highest, peaks[b]);
        }
        peaks[0] = step->is_first || starts_block ? value : larger(peaks[0], value);
        range += larger(highest, peaks[0]);
    }
    step->values[stage->out] = range;
}

#endif
