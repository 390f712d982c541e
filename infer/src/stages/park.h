/* The d-q transform, amplitude-invariant: a phase current of peak I at right angles to the rotor's
 * field gives q = I. Inputs: two or three phases, then the rotor's angle. Outputs: d, then q.
 * Parameters: electrical turns for each unit of the angle, and the turns at an angle of 0. */
#ifndef KERF_STAGES_PARK_H
#define KERF_STAGES_PARK_H

#include "stage.h"

KERNEL kerf_stage_shape park_shape(const kerf_stage *stage) {
    return (kerf_stage_shape){stage->option == 0 && stage->size == 0 && stage->out_count == 2 &&
                                  (stage->in_count == 3 || stage->in_count == 4),
                              2, 0};
}

/* Within 1e-6 of sin(2 pi turns), for turns within +-1. Taylor's series, on a quarter turn. */
KERNEL float park_sine(float turns) {
    const float near = clamp(turns, -1e6F, 1e6F);
    const int32_t halves = (int32_t)(2 * near + (near < 0 ? -0.5F : 0.5F));
    const float x = 6.28318531F * flush_tiny(near - 0.5F * (float)halves);
    const float x2 = larger(x * x, 1e-12F);
    const float tail =
        8.33333333e-3F + x2 * (-1.98412698e-4F + x2 * (2.75573192e-6F - x2 * 2.5e-8F));
    const float sine = x * (1 + x2 * (-1.66666667e-1F + x2 * tail));
    return halves % 2 ? -sine : sine;
}

KERNEL void park_run(const kerf_stage *stage, frame *step) {
    const float *in = step->values + stage->in;
    const float *parameters = step->parameters + stage->parameters;
    const float third = stage->in_count == 4 ? in[2] : -in[0] - in[1];
    const float alpha = (2 * in[0] - in[1] - third) * (1.0F / 3);
    const float beta = (in[1] - third) * 0.577350269F;
    const float turns = in[stage->in_count - 1] * parameters[0] + parameters[1];
    const float sine = park_sine(turns);
    const float cosine = park_sine(turns + 0.25F);
    step->values[stage->out] = alpha * cosine + beta * sine;
    step->values[stage->out + 1] = beta * cosine - alpha * sine;
}

#endif
