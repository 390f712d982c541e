/* FANN's neuron: function(clamp(steepness * sum, +-150 / steepness)). */
#ifndef KERF_EXCHANGE_NEURON_H
#define KERF_EXCHANGE_NEURON_H

#include "freeze/builder.h"

#define NEURON_CLAMP 150.0

/* By FANN's numbers. */
typedef enum {
    NEURON_LINEAR = 0,
    NEURON_THRESHOLD = 1,
    NEURON_THRESHOLD_SYMMETRIC = 2,
    NEURON_SIGMOID = 3,
    NEURON_SIGMOID_STEPWISE = 4,
    NEURON_TANH = 5,
    NEURON_TANH_STEPWISE = 6,
    NEURON_LINEAR_PIECE = 12,
    NEURON_LINEAR_PIECE_SYMMETRIC = 13,
    NEURON_FUNCTION_COUNT = 18
} neuron_function;

typedef struct {
    neuron_function function;
    double steepness;
    weighted_sum sum; /* of other neurons */
} neuron;

/* FANN's name for it. */
const char *neuron_function_name(neuron_function function);

/* The piecewise stage that computes a function, but for its `out_count`. Its size is 0 where the
 * function is not made of straight pieces, or is the linear one. */
stage_plan neuron_curve(neuron_function function);

/* The same for a clamp to +-limit. */
stage_plan neuron_clamp(double limit);

#endif
