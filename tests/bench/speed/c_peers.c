#include "base/job.h"
#include "peers.h"

#include <cblas.h>
#include <floatfann.h>
#include <math.h>
#include <string.h>

enum { MOST_WIDTH = 256 };

static void step_fann(void *self, const float *inputs, float *outputs) {
    struct fann **nets = self;
    outputs[0] = *fann_run(nets[0], (float *)inputs);
    outputs[1] = *fann_run(nets[1], (float *)inputs);
}

static stepper new_fann(const network_pair *pair, enum fann_activationfunc_enum activation) {
    const size_t *sizes = pair->sizes;
    struct fann **nets = NEW(struct fann *, 2);
    for (size_t n = 0; n < 2; n++) {
        nets[n] =
            fann_create_standard(4, (unsigned)sizes[0], (unsigned)sizes[1], (unsigned)sizes[2], 1U);
        fann_set_activation_function_hidden(nets[n], activation);
        fann_set_activation_steepness_hidden(nets[n], 1);
        fann_set_activation_function_output(nets[n], FANN_LINEAR);
        fann_set_activation_steepness_output(nets[n], 1);
        memcpy(nets[n]->weights, pair->weights[n], nets[n]->total_connections * sizeof(float));
    }
    return (stepper){step_fann, nets};
}

stepper fann_peer(const network_pair *pair) {
    return new_fann(pair, FANN_SIGMOID_SYMMETRIC);
}

stepper fann_stepwise_peer(const network_pair *pair) {
    return new_fann(pair, FANN_SIGMOID_SYMMETRIC_STEPWISE);
}

static const float *blas_layer(const float *weights, const float *in, size_t in_count, float *out,
                               size_t out_count) {
    cblas_sgemv(CblasRowMajor, CblasNoTrans, (int)out_count, (int)in_count, 1, weights,
                (int)in_count + 1, in, 1, 0, out, 1);
    for (size_t j = 0; j < out_count; j++) {
        out[j] = tanhf(out[j] + weights[j * (in_count + 1) + in_count]);
    }
    return weights + out_count * (in_count + 1);
}

static void step_openblas(void *self, const float *inputs, float *outputs) {
    const network_pair *pair = self;
    const size_t *sizes = pair->sizes;
    float first[MOST_WIDTH];
    float second[MOST_WIDTH];
    for (size_t n = 0; n < 2; n++) {
        const float *weights = blas_layer(pair->weights[n], inputs, sizes[0], first, sizes[1]);
        weights = blas_layer(weights, first, sizes[1], second, sizes[2]);
        outputs[n] = cblas_sdot((int)sizes[2], weights, 1, second, 1) + weights[sizes[2]];
    }
}

stepper openblas_peer(const network_pair *pair) {
    return (stepper){step_openblas, (void *)pair};
}
