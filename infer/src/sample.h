/* How a sample enters and leaves the stages: the guards that every step has. */
#ifndef KERF_SAMPLE_H
#define KERF_SAMPLE_H

#include "kerf.h"
#include "stages/stage.h"

/* Further out, an input is clipped, so that one wild sample cannot fill the filters for long. */
#define MOST_RANGES_OUTSIDE 100.0F

KERNEL float take_outlier(const kerf_port *port, float input, frame *step) {
    const float range = port->high - port->low;
    const float reach = MOST_RANGES_OUTSIDE * range;
    const float taken = clamp(input, port->low - reach, port->high + reach);
    step->flags |= KERF_OUT_OF_RANGE;
    step->excess = larger(step->excess, larger(port->low - taken, taken - port->high) / range);
    return taken;
}

/* `held` has each input's last finite value, and may be the step's values themselves. */
KERNEL void take_inputs(const kerf_port *ports, size_t count, const float *inputs, float *held,
                        frame *step) {
    for (size_t i = 0; i < count; i++) {
        float input = inputs[i];
        if (UNLIKELY(!is_finite(input))) {
            step->flags |= KERF_INPUT_NOT_FINITE;
            input = held[i];
        } else if (UNLIKELY(input < ports[i].low || input > ports[i].high)) {
            input = take_outlier(&ports[i], input, step);
        }
        step->values[i] = held[i] = flush_tiny(input);
    }
}

/* `good_steps` is 0 until the first finite sample, and counts up to one past the warm-up. Lags hold
 * a stand-in for a while, so each bad sample after that takes the warm-up one step back. */
KERNEL void count_sample(uint32_t *good_steps, uint32_t warm_up_steps, frame *step) {
    if (UNLIKELY(*good_steps < warm_up_steps)) {
        step->flags |= KERF_WARMING_UP;
    }
    if (UNLIKELY(step->flags & KERF_INPUT_NOT_FINITE)) {
        const uint32_t counted = *good_steps < warm_up_steps ? *good_steps : warm_up_steps;
        *good_steps = counted > 1 ? counted - 1 : *good_steps > 0;
    } else if (UNLIKELY(*good_steps <= warm_up_steps)) {
        ++*good_steps;
    }
}

/* Returns false, with all outputs 0, where one of them is not finite. */
KERNEL bool give_outputs(const kerf_port *ports, size_t count, float *outputs, frame *step) {
    bool are_finite = true;
    for (size_t j = 0; j < count; j++) {
        const float output = step->values[ports[j].value];
        are_finite &= is_finite(output);
        outputs[j] = output;
    }
    if (UNLIKELY(!are_finite)) {
        step->flags |= KERF_OVERFLOW;
        for (size_t j = 0; j < count; j++) {
            outputs[j] = 0;
        }
    }
    return are_finite;
}

#endif
