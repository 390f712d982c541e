#include "exchange/neuron.h"

#include <math.h>

const char *neuron_function_name(neuron_function function) {
    static const char *const names[NEURON_FUNCTION_COUNT] = {"LINEAR",
                                                             "THRESHOLD",
                                                             "THRESHOLD_SYMMETRIC",
                                                             "SIGMOID",
                                                             "SIGMOID_STEPWISE",
                                                             "SIGMOID_SYMMETRIC",
                                                             "SIGMOID_SYMMETRIC_STEPWISE",
                                                             "GAUSSIAN",
                                                             "GAUSSIAN_SYMMETRIC",
                                                             "GAUSSIAN_STEPWISE",
                                                             "ELLIOT",
                                                             "ELLIOT_SYMMETRIC",
                                                             "LINEAR_PIECE",
                                                             "LINEAR_PIECE_SYMMETRIC",
                                                             "SIN_SYMMETRIC",
                                                             "COS_SYMMETRIC",
                                                             "SIN",
                                                             "COS"};
    return text_format("FANN_%s", names[function]);
}

/* Joins the points with lines. It is `low` before the first, and `high` from the last on. */
static stage_plan through(const double *x, const double *y, size_t count, double low, double high) {
    double *pieces = NEW(double, 3 * (count + 1));
    pieces[1] = low;
    for (size_t p = 0; p < count; p++) {
        double *piece = &pieces[3 * (p + 1)];
        const bool is_last = p + 1 == count;
        piece[0] = x[p];
        piece[2] = is_last ? 0 : (y[p + 1] - y[p]) / (x[p + 1] - x[p]);
        piece[1] = is_last ? high : y[p] - piece[2] * x[p];
    }
    return (stage_plan){KERF_PIECEWISE, .size = count + 1, .parameters = pieces};
}

static stage_plan clamp_to(double low, double high) {
    const double ends[] = {low, high};
    return through(ends, ends, 2, low, high);
}

static stage_plan step_from(double low) {
    const double zero = 0;
    return through(&zero, &zero, 1, low, 1);
}

/* Six points of tanh, stretched to run from `low` to 1. */
static stage_plan stepwise_from(double low) {
    static const double levels[] = {-0.99, -0.9, -0.5, 0.5, 0.9, 0.99};
    double x[COUNT_OF(levels)];
    double y[COUNT_OF(levels)];
    for (size_t p = 0; p < COUNT_OF(levels); p++) {
        x[p] = atanh(levels[p]);
        y[p] = low + (1 - low) * (levels[p] + 1) / 2;
    }
    return through(x, y, COUNT_OF(levels), low, 1);
}

stage_plan neuron_curve(neuron_function function) {
    switch (function) {
    case NEURON_THRESHOLD:
        return step_from(0);
    case NEURON_THRESHOLD_SYMMETRIC:
        return step_from(-1);
    case NEURON_SIGMOID_STEPWISE:
        return stepwise_from(0);
    case NEURON_TANH_STEPWISE:
        return stepwise_from(-1);
    case NEURON_LINEAR_PIECE:
        return clamp_to(0, 1);
    case NEURON_LINEAR_PIECE_SYMMETRIC:
        return clamp_to(-1, 1);
    default:
        return (stage_plan){KERF_PIECEWISE, .size = 0};
    }
}

stage_plan neuron_clamp(double limit) {
    return clamp_to(-limit, limit);
}
