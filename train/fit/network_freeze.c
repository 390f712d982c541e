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
    /* All gathering comes first, so that the layers' values end up side by side. */
    indices *gathered = NEW(indices, count);
    for (size_t n = 0; n < count; n++) {
        gathered[n] = builder_gather(to, hidden_inputs(&networks[n]));
    }
    indices neurons = {0};
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && indices_equal(gathered[first], gathered[end])) {
            end++;
        }
        indices_add_all(&neurons, add_layer(to, &networks[first], end - first, 0, gathered[first]));
    }
    return neurons;
}

/* The mean of one output over an ensemble, whose last hidden layers are at `neurons`. */
static weighted_sum output_sum(const network *ensemble, size_t count, size_t output,
                               const size_t *neurons) {
    const size_t last_size = ensemble->sizes[ensemble->hidden_count];
    const size_t bypass_count = network_bypass_count(ensemble);
    const size_t start = network_layer_start(ensemble, ensemble->hidden_count) +
                         output * (last_size + bypass_count + 1);
    double *bypass = NEW(double, bypass_count + 1);
    for (size_t n = 0; n < count; n++) {
        for (size_t i = 0; i <= bypass_count; i++) {
            bypass[i] += ensemble[n].weights[start + last_size + i] / (double)count;
        }
    }
    weighted_sum sum =
        examples_unscale(ensemble->seen, ensemble->bypass_first, bypass_count, bypass);
    sum.weights = reallocate(sum.weights, bypass_count + count * last_size, sizeof(double));
    for (size_t i = 0; i < count * last_size; i++) {
        indices_add(&sum.terms, neurons[i]);
        sum.weights[bypass_count + i] =
            ensemble[i / last_size].weights[start + i % last_size] / (double)count;
    }
    examples_rescale(ensemble->seen, output, &sum);
    return sum;
}

indices network_freeze(builder *to, const network *networks, size_t count) {
    indices neurons = add_first_layer(to, networks, count);
    for (size_t l = 1; l < networks->hidden_count; l++) {
        neurons = add_layer(to, networks, count, l, neurons);
    }
    weighted_sum *sums = NULL;
    size_t sum_count = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && networks[end].seen == networks[first].seen) {
            end++;
        }
        for (size_t j = 0; j < networks[first].seen->targets.width; j++) {
            APPEND(sums, sum_count) = output_sum(&networks[first], end - first, j,
                                                 &neurons.items[first * neurons.count / count]);
        }
    }
    return builder_add_sums(to, sums, sum_count);
}
