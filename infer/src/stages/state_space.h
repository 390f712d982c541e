/* A stable linear system of `size` states, each kept as its distance from the steady state:
 *     x = A x + B (the inputs' change)        out = the first states + G in
 * So it starts settled, rounding cannot move its steady gain G, and at rest it decays to 0.
 * Parameters: for each state, its row of A and its row of B; then each output's row of G. */
#ifndef KERF_STAGES_STATE_SPACE_H
#define KERF_STAGES_STATE_SPACE_H

#include "stage.h"

KERNEL kerf_stage_shape state_space_shape(const kerf_stage *stage) {
    const uint32_t states = stage->size;
    const uint32_t inputs = stage->in_count;
    return (kerf_stage_shape){stage->option == 0 && stage->out_count <= states,
                              states * (states + inputs) + stage->out_count * inputs,
                              2 * (states + inputs)};
}

KERNEL float state_space_dot(const float *row, const float *column, size_t count) {
    float sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += row[i] * column[i];
    }
    return sum;
}

KERNEL void state_space_run(const kerf_stage *stage, frame *step) {
    const size_t states = stage->size;
    const size_t width = states + stage->in_count;
    const float *in = step->values + stage->in;
    const float *row = step->parameters + stage->parameters;
    float *kept = step->memory + stage->memory; /* the states, then the last inputs */
    float *column = kept + width;               /* the old states, then the inputs' change */
    for (size_t i = 0; i < states; i++) {
        column[i] = flush_tiny(kept[i]);
    }
    for (size_t i = states; i < width; i++) {
        column[i] = step->is_first ? 0 : in[i - states] - kept[i];
        kept[i] = in[i - states];
    }
    for (size_t i = 0; i < states; i++, row += width) {
        kept[i] = state_space_dot(row, column, width);
    }
    for (size_t j = 0; j < stage->out_count; j++, row += stage->in_count) {
        step->values[stage->out + j] = kept[j] + state_space_dot(row, in, stage->in_count);
    }
}

#endif
