/* A FANN .net that takes and gives the user's units from fann_run() alone, with no scaling. */
#include "base/output.h"
#include "base/text.h"
#include "exchange/circuit.h"
#include "exchange/export.h"

#include <stdlib.h>

/* FANN clamps a linear neuron to 150 over its steepness: here 1.5e8. Being a power of 2, this
 * goes into the weights and comes out again exactly. */
#define UNCLAMPED_STEEPNESS 0x1p-20

/* FANN 2.2 loads a file only if it has all of these, in this order. They are its defaults. */
static const char training_settings[] =
    "learning_momentum=0\ntraining_algorithm=2\ntrain_error_function=1\ntrain_stop_function=0\n"
    "cascade_output_change_fraction=0.01\nquickprop_decay=-0.0001\nquickprop_mu=1.75\n"
    "rprop_increase_factor=1.2\nrprop_decrease_factor=0.5\nrprop_delta_min=0\n"
    "rprop_delta_max=50\nrprop_delta_zero=0.1\ncascade_output_stagnation_epochs=12\n"
    "cascade_candidate_change_fraction=0.01\ncascade_candidate_stagnation_epochs=12\n"
    "cascade_max_out_epochs=150\ncascade_min_out_epochs=50\ncascade_max_cand_epochs=150\n"
    "cascade_min_cand_epochs=50\ncascade_num_candidate_groups=2\nbit_fail_limit=0.35\n"
    "cascade_candidate_limit=1000\ncascade_weight_multiplier=0.4\n"
    "cascade_activation_functions_count=10\n"
    "cascade_activation_functions=3 5 7 8 10 11 14 15 16 17 \n"
    "cascade_activation_steepnesses_count=4\ncascade_activation_steepnesses=0.25 0.5 0.75 1 \n";

/* The circuit's inputs, nodes and outputs, in FANN's layers. */
typedef struct {
    neuron *neurons;
    size_t count;
    size_t *layer_of;
    size_t *number_of; /* in the file, where biases count too */
    indices *layers;
    size_t layer_count;
    indices starts;   /* each layer's first number */
    bool is_shortcut; /* some neuron reads past the layer before it; only the inputs have a bias */
} layering;

typedef struct {
    size_t source;
    double weight;
} connection;

static void number_neurons(layering *net) {
    net->layers = NEW(indices, net->layer_count);
    for (size_t n = 0; n < net->count; n++) {
        const indices terms = net->neurons[n].sum.terms;
        for (size_t t = 0; t < terms.count; t++) {
            net->is_shortcut |= net->layer_of[terms.items[t]] + 1 != net->layer_of[n];
        }
        indices_add(&net->layers[net->layer_of[n]], n);
    }
    size_t number = 0;
    for (size_t l = 0; l < net->layer_count; l++) {
        indices_add(&net->starts, number);
        for (size_t i = 0; i < net->layers[l].count; i++) {
            net->number_of[net->layers[l].items[i]] = number++;
        }
        number += l == 0 || !net->is_shortcut;
    }
    indices_add(&net->starts, number);
}

static layering lay_out(const circuit *from) {
    const size_t first_output = from->input_count + from->node_count;
    const size_t count = first_output + from->output_count;
    layering net = {NEW(neuron, count), count, NEW(size_t, count), .number_of = NEW(size_t, count)};
    size_t deepest = 0;
    for (size_t n = from->input_count; n < first_output; n++) {
        const neuron own = net.neurons[n] = from->nodes[n - from->input_count].unit;
        net.layer_of[n] = 1;
        for (size_t t = 0; t < own.sum.terms.count; t++) {
            net.layer_of[n] = MAX(net.layer_of[n], net.layer_of[own.sum.terms.items[t]] + 1);
        }
        deepest = MAX(deepest, net.layer_of[n]);
    }
    for (size_t j = 0; j < from->output_count; j++) {
        net.neurons[first_output + j] = (neuron){NEURON_LINEAR, 0, from->outputs[j]};
        net.layer_of[first_output + j] = deepest + 1;
    }
    net.layer_count = deepest + 2;
    number_neurons(&net);
    return net;
}

static int by_source(const void *a, const void *b) {
    const size_t first = ((const connection *)a)->source;
    const size_t second = ((const connection *)b)->source;
    return (first > second) - (first < second);
}

static void write_neuron(const layering *net, size_t index, buffer *neurons, buffer *connections) {
    const neuron *own = &net->neurons[index];
    const size_t count = own->sum.terms.count + 1;
    connection *sorted = NEW(connection, count);
    const size_t bias = net->starts.items[net->is_shortcut ? 1 : net->layer_of[index]] - 1;
    sorted[0] = (connection){bias, own->sum.bias};
    for (size_t t = 1; t < count; t++) {
        sorted[t] =
            (connection){net->number_of[own->sum.terms.items[t - 1]], own->sum.weights[t - 1]};
    }
    qsort(sorted, count, sizeof *sorted, by_source);

    const double steepness = own->steepness > 0 ? own->steepness : UNCLAMPED_STEEPNESS;
    buffer_print(neurons, "(%zu, %d, %.9g) ", count, (int)own->function, steepness);
    for (size_t c = 0; c < count; c++) {
        buffer_print(connections, "(%zu, %.9g) ", sorted[c].source, sorted[c].weight / steepness);
    }
    release(sorted);
}

/* Below 1, FANN follows each connection's index; at 1 it takes them by their places. */
static double connection_rate(const layering *net) {
    size_t present = 0;
    size_t possible = 0;
    for (size_t n = net->layers[0].count; n < net->count; n++) {
        const size_t *start = &net->starts.items[net->layer_of[n]];
        present += net->neurons[n].sum.terms.count + 1;
        possible += start[0] - (net->is_shortcut ? 0 : start[-1]);
    }
    return present == possible ? 1 : MIN((double)present / (double)possible, 0.999);
}

void export_fann(const frozen_net *net, const char *path) {
    const circuit flat = circuit_of(net, FOR_FANN);
    const layering layered = lay_out(&flat);
    buffer text = {0};
    buffer neurons = {0};
    buffer connections = {0};
    buffer_print(&text,
                 "FANN_FLO_2.1\nnum_layers=%zu\nlearning_rate=0.7\nconnection_rate=%f\n"
                 "network_type=%d\n%slayer_sizes=",
                 layered.layer_count, connection_rate(&layered), layered.is_shortcut,
                 training_settings);
    for (size_t l = 0; l < layered.layer_count; l++) {
        const size_t size = layered.starts.items[l + 1] - layered.starts.items[l];
        buffer_print(&text, "%zu ", size);
        for (size_t i = 0; i < size; i++) {
            if (l > 0 && i < layered.layers[l].count) {
                write_neuron(&layered, layered.layers[l].items[i], &neurons, &connections);
            } else {
                buffer_print(&neurons, "(0, 0, 0) ");
            }
        }
    }
    buffer_print(&text,
                 "\nscale_included=0\n"
                 "neurons (num_inputs, activation_function, activation_steepness)=%s\n"
                 "connections (connected_to_neuron, weight)=%s\n",
                 neurons.bytes, connections.bytes);
    file_write(path, text.bytes, text.size);
    circuit_explain(&flat, path);
}
