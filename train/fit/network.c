#include "fit/network.h"

#include "fit/linear.h"
#include "kernels/functions.h"

#include <cblas.h>
#include <math.h>

#define FIRST_OUTPUT_WEIGHT 0.1

size_t network_bypass_count(const network *of) {
    return of->seen->features.width - of->bypass_first;
}

static size_t output_width(const network *of) {
    return of->sizes[of->hidden_count] + network_bypass_count(of) + 1;
}

size_t network_layer_start(const network *of, size_t layer) {
    size_t start = 0;
    for (size_t l = 0; l < layer; l++) {
        start += (of->sizes[l] + 1) * of->sizes[l + 1];
    }
    return start;
}

size_t network_weight_count(const network *of) {
    return network_layer_start(of, of->hidden_count) + of->seen->targets.width * output_width(of);
}

void network_initialise(network *self, generator *random) {
    float *weight = self->weights = NEW(float, network_weight_count(self));
    for (size_t l = 0; l < self->hidden_count; l++) {
        const double spread = 1 / sqrt((double)self->sizes[l] + 1);
        for (size_t w = 0; w < (self->sizes[l] + 1) * self->sizes[l + 1]; w++) {
            *weight++ = (float)(spread * random_normal(random));
        }
    }
    const size_t bypass_count = network_bypass_count(self);
    for (size_t j = 0; j < self->seen->targets.width; j++) {
        for (size_t i = 0; i < self->sizes[self->hidden_count]; i++) {
            *weight++ = (float)(FIRST_OUTPUT_WEIGHT * random_normal(random));
        }
        const double *line = linear_weights(self->seen, self->bypass_first, bypass_count, j);
        for (size_t i = 0; i <= bypass_count; i++) {
            *weight++ = (float)line[i];
        }
    }
}

/* A batch's values lie in rows of BATCH_SIZE, one for each feature or neuron, so that every inner
 * loop runs along the examples. `slopes` holds d output / d sum for each hidden neuron. */
typedef struct {
    const network *net;
    const float *weights;
    const batch *rows;
    float *values[MOST_HIDDEN_LAYERS + 1];
    float *slopes[MOST_HIDDEN_LAYERS + 1];
} sweep;

static sweep start_sweep(const network *net, const float *weights, const batch *rows) {
    const scaled_matrix *features = &net->seen->features;
    sweep self = {net, weights, rows, .values = {rows->scratch}};
    float *free_rows = rows->scratch + features->width * BATCH_SIZE;
    for (size_t l = 1; l <= net->hidden_count; l++) {
        self.values[l] = free_rows;
        self.slopes[l] = free_rows + net->sizes[l] * BATCH_SIZE;
        free_rows += 2 * net->sizes[l] * BATCH_SIZE;
    }
    for (size_t e = 0; e < rows->count; e++) {
        const size_t row = rows->examples[e] / net->seen->targets.width;
        for (size_t c = 0; c < features->width; c++) {
            self.values[0][c * BATCH_SIZE + e] = features->cells[row * features->width + c];
        }
    }
    return self;
}

static void forward_layer(const sweep *self, size_t layer) {
    const size_t in_count = self->net->sizes[layer];
    const size_t out_count = self->net->sizes[layer + 1];
    const float *weights = self->weights + network_layer_start(self->net, layer);
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)out_count, (int)self->rows->count,
                (int)in_count, 1, weights, (int)in_count + 1, self->values[layer], BATCH_SIZE, 0,
                self->values[layer + 1], BATCH_SIZE);
    for (size_t j = 0; j < out_count; j++) {
        float *sums = &self->values[layer + 1][j * BATCH_SIZE];
        const vec bias = vec_splat(weights[j * (in_count + 1) + in_count]);
        for (size_t e = 0; e < self->rows->count; e += LANES) {
            vec_store(&sums[e], vec_tanh(vec_load(&sums[e]) + bias));
        }
    }
}

/* The row of values that an output neuron's i-th weight multiplies. */
static const float *output_input(const sweep *self, size_t i) {
    const network *net = self->net;
    const size_t last_size = net->sizes[net->hidden_count];
    return i < last_size ? &self->values[net->hidden_count][i * BATCH_SIZE]
                         : &self->values[0][(net->bypass_first + i - last_size) * BATCH_SIZE];
}

/* Adds to the errors, and to the last layer's slopes, for the examples of output j.
 * `is_own` is 1 for those and 0 for the rest. */
static void sweep_output(const sweep *self, size_t j, const float *restrict is_own) {
    const network *net = self->net;
    const size_t count = self->rows->count;
    const size_t width = output_width(net);
    const size_t start = network_layer_start(net, net->hidden_count) + j * width;
    float *restrict errors = self->rows->errors;
    for (size_t i = 0; i < width; i++) {
        const float *restrict input = i + 1 < width ? output_input(self, i) : is_own;
        const float weight = self->weights[start + i];
        for (size_t e = 0; e < count; e++) {
            errors[e] += is_own[e] * weight * input[e];
        }
        for (size_t e = 0; self->rows->jacobian && e < count; e++) {
            self->rows->jacobian[(start + i) * BATCH_SIZE + e] = is_own[e] * input[e];
        }
    }
    for (size_t i = 0; self->rows->jacobian && i < net->sizes[net->hidden_count]; i++) {
        float *restrict slope = &self->slopes[net->hidden_count][i * BATCH_SIZE];
        for (size_t e = 0; e < count; e++) {
            /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): there is a hidden layer. */
            slope[e] = (j ? slope[e] : 0) + is_own[e] * self->weights[start + i];
        }
    }
}

static void multiply_rows(float *restrict product, const float *a, const float *b, size_t count) {
    for (size_t e = 0; e < count; e++) {
        product[e] = a[e] * b[e];
    }
}

/* On entry, the layer's slopes are by its neurons' outputs; the tanh turns them into by sums. */
static void backward_layer(const sweep *self, size_t layer) {
    const size_t count = self->rows->count;
    const size_t in_count = self->net->sizes[layer];
    const size_t out_count = self->net->sizes[layer + 1];
    const size_t start = network_layer_start(self->net, layer);
    float *jacobian = &self->rows->jacobian[start * BATCH_SIZE];
    for (size_t j = 0; j < out_count; j++, jacobian += (in_count + 1) * BATCH_SIZE) {
        float *restrict slope = &self->slopes[layer + 1][j * BATCH_SIZE];
        const float *output = &self->values[layer + 1][j * BATCH_SIZE];
        for (size_t e = 0; e < count; e++) {
            slope[e] *= 1 - output[e] * output[e];
            jacobian[in_count * BATCH_SIZE + e] = slope[e];
        }
        for (size_t i = 0; i < in_count; i++) {
            multiply_rows(&jacobian[i * BATCH_SIZE], slope, &self->values[layer][i * BATCH_SIZE],
                          count);
        }
    }
    if (layer > 0) {
        cblas_sgemm(CblasRowMajor, CblasTrans, CblasNoTrans, (int)in_count, (int)count,
                    (int)out_count, 1, self->weights + start, (int)in_count + 1,
                    self->slopes[layer + 1], BATCH_SIZE, 0, self->slopes[layer], BATCH_SIZE);
    }
}

static void evaluate(const void *model, const float *weights, const batch *rows) {
    const network *net = model;
    const scaled_matrix *targets = &net->seen->targets;
    const sweep self = start_sweep(net, weights, rows);
    for (size_t l = 0; l < net->hidden_count; l++) {
        forward_layer(&self, l);
    }
    for (size_t e = 0; e < rows->count; e++) {
        rows->errors[e] = -targets->cells[rows->examples[e]];
    }
    for (size_t j = 0; j < targets->width; j++) {
        float is_own[BATCH_SIZE];
        for (size_t e = 0; e < rows->count; e++) {
            is_own[e] = (float)(targets->width == 1 || rows->examples[e] % targets->width == j);
        }
        sweep_output(&self, j, is_own);
    }
    for (size_t l = net->hidden_count; rows->jacobian && l-- > 0;) {
        backward_layer(&self, l);
    }
}

levenberg_problem network_problem(const network *of) {
    size_t scratch_rows = of->seen->features.width;
    for (size_t l = 1; l <= of->hidden_count; l++) {
        scratch_rows += 2 * of->sizes[l];
    }
    return (levenberg_problem){.model = of,
                               .evaluate = evaluate,
                               .scratch_count = scratch_rows * BATCH_SIZE,
                               .weight_count = network_weight_count(of)};
}

indices network_examples(const network *of, indices rows) {
    const size_t output_count = of->seen->targets.width;
    indices each = {0};
    for (size_t i = 0; i < rows.count * output_count; i++) {
        indices_add(&each, rows.items[i / output_count] * output_count + i % output_count);
    }
    return each;
}
