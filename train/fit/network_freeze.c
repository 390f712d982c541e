/* Trained networks as stages. The scaling is folded into the weights, and the outputs' networks
 * share each layer's stage, which fills the vector lanes and lets their work overlap. */
#include "fit/network.h"

static double *widened(const float *weights, size_t count) {
    double *wide = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        wide[i] = weights[i];
    }
    return wide;
}

/* Writes a layer's neurons as columns of a dense stage, whose rows are `width` long. */
static void write_columns(const network *net, size_t layer, double *columns, size_t width) {
    const size_t in_count = net->sizes[layer];
    const float *neuron = net->weights + network_layer_start(net, layer);
    for (size_t j = 0; j < net->sizes[layer + 1]; j++, neuron += in_count + 1) {
        double *weights = widened(neuron, in_count + 1);
        const weighted_sum sum =
            layer == 0 ? examples_unscale(net->seen, 0, in_count, weights)
                       : (weighted_sum){.bias = weights[in_count], .weights = weights};
        columns[j] = sum.bias;
        for (size_t i = 0; i < in_count; i++) {
            columns[(i + 1) * width + j] = sum.weights[i];
        }
    }
}

/* `in` holds each network's inputs in turn, or just once where all see the same. */
static indices add_layer(builder *to, const network *networks, size_t count, size_t layer,
                         indices in) {
    const size_t in_count = networks->sizes[layer];
    const size_t size = networks->sizes[layer + 1];
    const bool is_shared = in.count == in_count;
    double *parameters = NEW(double, count *(in_count + 1) * size);
    for (size_t n = 0; n < count; n++) {
        write_columns(&networks[n], layer, &parameters[n * size * (is_shared ? 1 : in_count + 1)],
                      is_shared ? count * size : size);
    }
    return builder_add(
        to, in,
        (stage_plan){KERF_DENSE, KERF_TANH, is_shared ? 1 : count, count * size, parameters});
}

static indices hidden_inputs(const network *of) {
    return (indices){of->seen->values.items, of->sizes[0]};
}

static indices add_first_layer(builder *to, const network *networks, size_t count) {
    bool see_the_same = true;
    for (size_t n = 1; n < count; n++) {
        see_the_same &= indices_equal(hidden_inputs(networks), hidden_inputs(&networks[n]));
    }
    if (see_the_same) {
        return add_layer(to, networks, count, 0, hidden_inputs(networks));
    }
    /* All gathering comes first, so that the layers' values end up side by side. */
    indices *gathered = NEW(indices, count);
    for (size_t n = 0; n < count; n++) {
        gathered[n] = builder_gather(to, hidden_inputs(&networks[n]));
    }
    indices neurons = {0};
    for (size_t n = 0; n < count; n++) {
        indices_add_all(&neurons, add_layer(to, &networks[n], 1, 0, gathered[n]));
    }
    return neurons;
}

static weighted_sum output_sum(const network *net, size_t output, const size_t *last_layer) {
    const size_t last_size = net->sizes[net->hidden_count];
    const size_t bypass_count = network_bypass_count(net);
    const size_t width = last_size + bypass_count + 1;
    const double *weights =
        widened(net->weights + network_layer_start(net, net->hidden_count) + output * width, width);
    weighted_sum sum =
        examples_unscale(net->seen, net->bypass_first, bypass_count, weights + last_size);
    sum.weights = reallocate(sum.weights, width, sizeof(double));
    for (size_t i = 0; i < last_size; i++) {
        indices_add(&sum.terms, last_layer[i]);
        sum.weights[bypass_count + i] = weights[i];
    }
    examples_rescale(net->seen, output, &sum);
    return sum;
}

indices network_freeze(builder *to, const network *networks, size_t count) {
    indices neurons = add_first_layer(to, networks, count);
    for (size_t l = 1; l < networks->hidden_count; l++) {
        neurons = add_layer(to, networks, count, l, neurons);
    }
    weighted_sum *sums = NULL;
    size_t sum_count = 0;
    for (size_t n = 0; n < count; n++) {
        for (size_t j = 0; j < networks[n].seen->targets.width; j++) {
            APPEND(sums, sum_count) =
                output_sum(&networks[n], j, &neurons.items[n * neurons.count / count]);
        }
    }
    return builder_add_sums(to, sums, sum_count);
}
