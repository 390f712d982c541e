/* How a sample enters and leaves the stages: the guards that every step has. */
#ifndef KERF_SAMPLE_H
#define KERF_SAMPLE_H

#include "kerf.h"
#include "stages/stage.h"

/* Further out, an input is clipped, so that one wild sample cannot fill the filters for long. */
#define MOST_RANGES_OUTSIDE 100.0F

typedef struct {
    uint32_t good_steps; /* counts up to the net's warm-up */
    bool has_started;
} sample_history;

KERNEL float take_outlier(const kerf_port *port, float input, frame *step) {
    const float range = port->high - port->low;
    const float reach = MOST_RANGES_OUTSIDE * range;
    const float taken = clamp(input, port->low - reach, port->high + reach);
    step->flags |= KERF_OUT_OF_RANGE;
    step->excess = larger(step->excess, larger(port->low - taken, taken - port->high) / range);
    return taken;
}

KERNEL void take_inputs(const kerf_port *ports, size_t count, const float *inputs, frame *step) {
    for (size_t i = 0; i < count; i++) {
        const float input = inputs[i];
        if (!is_finite(input)) {
            step->flags |= KERF_INPUT_NOT_FINITE; /* the last value stays in its place */
        } else if (input < ports[i].low || input > ports[i].high) {
            step->values[i] = take_outlier(&ports[i], input, step);
        } else {
            step->values[i] = flush_tiny(input);
        }
    }
}

/* Lags hold a stand-in value for a while, so each bad sample takes the warm-up one step back. */
KERNEL void count_sample(sample_history *history, uint32_t warm_up_steps, frame *step) {
    const bool is_warm = history->good_steps >= warm_up_steps;
    if (!is_warm) {
        step->flags |= KERF_WARMING_UP;
    }
    if (step->flags & KERF_INPUT_NOT_FINITE) {
        history->good_steps -= history->good_steps > 0;
    } else if (!is_warm || step->is_first) {
        history->good_steps += !is_warm;
        history->has_started = true;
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
    if (!are_finite) {
        step->flags |= KERF_OVERFLOW;
        for (size_t j = 0; j < count; j++) {
            outputs[j] = 0;
        }
    }
    return are_finite;
}

#endif
