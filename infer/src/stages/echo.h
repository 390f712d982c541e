/* Corrects each estimate with what hindsight showed one or more tooth periods ago.
 *
 * A force reaches the motor late, so an estimate of `option` steps ago is far better than one of
 * now. Each of `size` candidate periods predicts now from the hindsight of one period ago, and is
 * weighted by how well it has lately done so. The spindle speed need not be known, and where the
 * force does not repeat, the correction fades out.
 *
 * Inputs: the estimates of now, then those in hindsight.
 * Parameters: the share of a new loss in its running mean; the weight of making no correction;
 * then for each output, the largest change from the last period that counts as noise. */
#ifndef KERF_STAGES_ECHO_H
#define KERF_STAGES_ECHO_H

#include "../kernels/lanes.h"
#include "stage.h"

enum { ECHO_PERIOD_MULTIPLE = 16, ECHO_MOST_OUTPUTS = 4 };

/* Keeps the losses clear of 0, and so the weights finite. */
#define ECHO_LEAST_LOSS 1e-5F

/* A history holds each value twice, so that every span of it lies side by side, newest first. */
KERNEL size_t echo_history_length(const kerf_stage *stage) {
    return (size_t)stage->size + stage->option;
}

KERNEL kerf_stage_shape echo_shape(const kerf_stage *stage) {
    const uint32_t histories = 2U * stage->in_count * (uint32_t)echo_history_length(stage);
    return (kerf_stage_shape){stage->in_count == 2 * stage->out_count &&
                                  stage->out_count <= ECHO_MOST_OUTPUTS && stage->size > 0 &&
                                  stage->size % ECHO_PERIOD_MULTIPLE == 0,
                              2U + stage->out_count, 2U + stage->size + histories};
}

typedef struct {
    size_t count;
    size_t delay;
    const float *past[2 * ECHO_MOST_OUTPUTS]; /* each input's history, from now backwards */
    float scale[ECHO_MOST_OUTPUTS];           /* puts the outputs' losses on one footing */
} echo_view;

KERNEL void echo_remember(const kerf_stage *stage, frame *step, echo_view *view) {
    const size_t length = echo_history_length(stage);
    float *newest = step->memory + stage->memory;
    float *history = newest + 2 + stage->size;
    const size_t at = (*newest >= 1 ? (size_t)(int32_t)*newest : length) - 1;
    *newest = (float)(int32_t)at;
    for (size_t i = 0; i < stage->in_count; i++, history += 2 * length) {
        history[at] = history[at + length] = step->values[stage->in + i];
        view->past[i] = history + at;
    }
}

/* Updates the losses of the periods from `first` on, and returns their weights. */
KERNEL vec echo_weigh(const echo_view *view, size_t first, float *losses, float share,
                      float plain_loss) {
    vec loss = vec_splat(ECHO_LEAST_LOSS);
    for (size_t j = 0; j < view->count; j++) {
        const float *hindsight = view->past[view->count + j];
        const vec miss = (vec_load(hindsight + view->delay + first) - vec_splat(*hindsight)) *
                         vec_splat(view->scale[j]);
        loss = vec_fma(miss, miss, loss);
    }
    const vec before = vec_load(losses + first);
    const vec mean = vec_fma(loss - before, vec_splat(share), before);
    vec_store(losses + first, mean);
    const vec gain = vec_clamp(vec_splat(plain_loss) / mean, 1e-4F, 1e4F);
    return (gain * gain) * (gain * gain);
}

KERNEL void echo_run(const kerf_stage *stage, frame *step) {
    const float *parameters = step->parameters + stage->parameters;
    const float *noise = parameters + 2;
    float *plain_loss = step->memory + stage->memory + 1;
    echo_view view;
    view.count = stage->out_count;
    view.delay = stage->option;
    echo_remember(stage, step, &view);

    float loss = ECHO_LEAST_LOSS;
    vec sums[2 * ECHO_MOST_OUTPUTS];
    for (size_t j = 0; j < view.count; j++) {
        view.scale[j] = 1 / noise[j];
        const float miss = (*view.past[view.count + j] - view.past[j][view.delay]) * view.scale[j];
        loss += miss * miss;
        sums[2 * j] = sums[2 * j + 1] = vec_splat(0);
    }
    *plain_loss += parameters[0] * (loss - *plain_loss);

    vec total = vec_splat(0);
    for (size_t first = 0; first < stage->size; first += LANES) {
        const vec weight = echo_weigh(&view, first, plain_loss + 1, parameters[0], *plain_loss);
        total = total + weight;
        for (size_t j = 0; j < view.count; j++) {
            const vec estimated = vec_load(view.past[j] + view.delay + first);
            const vec seen = vec_load(view.past[view.count + j] + first);
            sums[2 * j] = vec_fma(weight, estimated, sums[2 * j]);
            sums[2 * j + 1] = vec_fma(weight, seen, sums[2 * j + 1]);
        }
    }

    const float weight = vec_total(total);
    for (size_t j = 0; j < view.count; j++) {
        const float now = *view.past[j];
        const float estimated = vec_total(sums[2 * j]) / weight;
        const float seen = vec_total(sums[2 * j + 1]) / weight;
        /* A change beyond the noise, such as a broken tooth, passes through at once. */
        const float correction = seen - estimated - clamp(now - estimated, -noise[j], noise[j]);
        step->values[stage->out + j] = now + correction * (weight / (weight + parameters[1]));
    }
}

#endif
