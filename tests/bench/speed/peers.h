/* Other runtimes, each doing the bare forward pass on inputs that are already lagged. */
#ifndef KERF_BENCH_PEERS_H
#define KERF_BENCH_PEERS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    void (*step)(void *self, const float *inputs, float *outputs);
    void *self;
} stepper;

/* Two networks of two tanh layers and one output. Weights lie neuron by neuron, each bias last. */
typedef struct {
    size_t sizes[3];
    const float *weights[2];
} network_pair;

stepper fann_peer(const network_pair *pair);
stepper fann_stepwise_peer(const network_pair *pair);
stepper openblas_peer(const network_pair *pair);
stepper eigen_peer(const network_pair *pair); /* 8-9-6-1 only */
stepper fuzzylite_peer(const char *fis_path);

#ifdef __cplusplus
}
#endif

#endif
