/* A FANN .net file, with every count and index checked. */
#ifndef KERF_EXCHANGE_FANN_READ_H
#define KERF_EXCHANGE_FANN_READ_H

#include "exchange/entries.h"
#include "exchange/neuron.h"

/* FANN's stored scaling of one signal: scaled = (raw - mean) * gain + offset. */
typedef struct {
    double mean;
    double gain;
    double offset;
} signal_scaling;

typedef struct {
    neuron *neurons; /* layer by layer; past the inputs, one with no terms is a bias of 1 */
    indices starts;  /* each layer's first neuron, then the count of all */
    size_t input_count;
    size_t output_count;
    bool is_shortcut;
    bool is_scaled;
    signal_scaling *input_scaling;
    signal_scaling *output_scaling;
} fann_network;

fann_network fann_read(entry_list file);

#endif
