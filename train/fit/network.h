/* A multilayer perceptron with tanh hidden layers and a linear bypass, as it is trained. */
#ifndef KERF_FIT_NETWORK_H
#define KERF_FIT_NETWORK_H

#include "base/random.h"
#include "fit/examples.h"
#include "fit/levenberg.h"

enum { MOST_HIDDEN_LAYERS = 16 };

/* The hidden layers see the first sizes[0] features. The bypass sees all from `bypass_first` on.
 *
 * Weights lie in one array, neuron by neuron: each has a weight for every value that it sees, and
 * then its bias. An output neuron sees the last hidden layer, then the bypass. */
typedef struct {
    const examples *seen;
    size_t sizes[MOST_HIDDEN_LAYERS + 1];
    size_t hidden_count;
    size_t bypass_first;
    float *weights;
} network;

size_t network_bypass_count(const network *of);
size_t network_weight_count(const network *of);

/* Where a layer's weights start. Layer 0 is the first hidden one; `hidden_count` is the outputs. */
size_t network_layer_start(const network *of, size_t layer);

/* Small random hidden weights, and the bypass at its least-squares fit. */
void network_initialise(network *self, generator *random);

/* The problem's model, sizes and evaluator; the caller fills in the rest. */
levenberg_problem network_problem(const network *of);

/* An example for each output at each of these rows. */
indices network_examples(const network *of, indices rows);

/* Appends the networks, whose hidden layers must be alike in size, and returns their outputs.
 * Neighbours that have seen the same examples are an ensemble, and give their mean. */
indices network_freeze(builder *to, const network *networks, size_t count);

#endif
