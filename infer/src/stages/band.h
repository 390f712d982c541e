/* Half the width of each estimate's 95 % band. It grows with the estimate, near a reversal of any
 * of the first `size` axes, and outside the training range: twofold at half a range outside. The
 * inputs are the estimates; the axes' velocities are the net's inputs 1, 3, 5 and so on.
 *
 * Parameters: the share of a new velocity in its running mean; the share of a past reversal or
 * outlier that is left after a step; for each axis, 1 over the speed from which it is clear of a
 * reversal; then for each output its least band, its growth with the estimate's size, and what a
 * reversal of each axis adds. */
#ifndef KERF_STAGES_BAND_H
#define KERF_STAGES_BAND_H

#include "stage.h"

KERNEL kerf_stage_shape band_shape(const kerf_stage *stage) {
    const uint32_t axes = stage->size;
    return (kerf_stage_shape){stage->option == 0 && stage->in_count == stage->out_count &&
                                  2 * axes <= stage->out,
                              2 + axes + (2 + axes) * stage->out_count, 1 + 2 * axes};
}

/* Follows a rise at once, and a fall slowly. It stops short of 0, and so of the denormals. */
KERNEL float band_hold(float *held, float now, float left) {
    return *held = larger(larger(now, 1e-6F), *held * left);
}

KERNEL void band_run(const kerf_stage *stage, frame *step) {
    const float *parameters = step->parameters + stage->parameters;
    const size_t axes = stage->size;
    float *excess = step->memory + stage->memory;
    float *nearness = excess + 1;
    float *velocity = nearness + axes;
    const float share = step->is_first ? 1 : parameters[0];
    for (size_t a = 0; a < axes; a++) {
        velocity[a] = flush_tiny(velocity[a] + share * (step->values[2 * a + 1] - velocity[a]));
        band_hold(&nearness[a], 1 - magnitude(velocity[a]) * parameters[2 + a], parameters[1]);
    }
    const float widening = 1 + 2 * band_hold(excess, step->excess, parameters[1]);

    const float *weights = parameters + 2 + axes;
    for (size_t j = 0; j < stage->out_count; j++, weights += 2 + axes) {
        float band = weights[0];
        for (size_t a = 0; a < axes; a++) {
            band += weights[2 + a] * nearness[a];
        }
        band += weights[1] * magnitude(step->values[stage->in + j]);
        step->values[stage->out + j] = band * widening;
    }
}

#endif
