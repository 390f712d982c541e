/* How a sample enters and leaves the stages: the guards that every step has. */
#ifndef KERF_SAMPLE_H
#define KERF_SAMPLE_H

#include "kerf.h"
#include "stages/stage.h"

/* Further out, an input is clipped, so that one wild sample cannot fill the filters for long. */
#define MOST_RANGES_OUTSIDE 100.0F
/* Further out, a sample is a glitch, and no mere faster cut. */
#define WILD_RANGES_OUTSIDE 4.0F

KERNEL float take_outlier(const kerf_port *port, float input, frame *step) {
    const float range = port->high - port->low;
    const float reach = MOST_RANGES_OUTSIDE * range;
    const float taken = clamp(input, port->low - reach, port->high + reach);
    step->excess = larger(step->excess, larger(port->low - taken, taken - port->high) / range);
    return taken;
}

/* `held` has each input's last finite value, and may be the step's values themselves. */
KERNEL void take_inputs(const kerf_port *ports, size_t count, const float *inputs, float *held,
                        frame *step) {
    for (size_t i = 0; i < count; i++) {
        float input = inputs[i];
        if (UNLIKELY(!is_within(input, ports[i].low, ports[i].high))) {
            step->flags |= is_finite(input) ? KERF_OUT_OF_RANGE : KERF_INPUT_NOT_FINITE;
            input = is_finite(input) ? take_outlier(&ports[i], input, step) : held[i];
        }
        step->values[i] = held[i] = flush_tiny(input);
    }
}

/* `good_steps` is 0 until the first finite sample, and then 1 more than the good samples that lags
 * and filters hold. A stand-in for a sample takes that one back, and a wild sample to the start. */
KERNEL void count_sample(uint32_t *good_steps, uint32_t warm_up_steps, frame *step) {
    const uint32_t held = *good_steps > 0 ? *good_steps - 1 : 0;
    if (!UNLIKELY(step->flags != 0 || *good_steps <= warm_up_steps)) {
        return;
    }
    if (step->excess > WILD_RANGES_OUTSIDE) {
        *good_steps = 1;
    } else if (step->flags & KERF_INPUT_NOT_FINITE) {
        *good_steps -= held > 0;
    } else {
        *good_steps = held + 1 + (held < warm_up_steps);
    }
    step->flags |= held < warm_up_steps ? KERF_WARMING_UP : 0;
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
