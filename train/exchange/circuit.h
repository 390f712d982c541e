/* A net's estimates with no memory and no linear stages: what other tools' formats can hold.
 * Each lagged input is an input of its own, and weighted sums are folded into their readers. */
#ifndef KERF_EXCHANGE_CIRCUIT_H
#define KERF_EXCHANGE_CIRCUIT_H

#include "exchange/neuron.h"
#include "freeze/frozen.h"

typedef enum { FOR_FANN, FOR_FIS } circuit_format;

/* What the other tool must be fed. */
typedef struct {
    size_t input; /* of the net */
    size_t lag;   /* in samples */
} circuit_input;

typedef struct {
    const kerf_stage *rules; /* a Sugeno stage, for FOR_FIS; it reads the inputs in `sum.terms` */
    neuron unit;             /* a steepness of 0 stands for a linear neuron with no clamp */
} circuit_node;

/* A sum's terms count through the inputs, and then through the nodes. */
typedef struct {
    const frozen_net *net;
    circuit_input *inputs;
    size_t input_count;
    circuit_node *nodes; /* each reads only earlier ones */
    size_t node_count;
    weighted_sum *outputs;
    size_t output_count;
} circuit;

/* Fails with the name of any stage that the format cannot express. */
circuit circuit_of(const frozen_net *net, circuit_format format);

/* Says on stderr what to feed the other tool where there are lags, and names any band. */
void circuit_explain(const circuit *of, const char *path);

#endif
