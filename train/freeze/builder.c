#include "freeze/draft.h"
#include "validate.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define NAME_STAGE(kind, number, name) [kind] = #name,

const char *stage_name(size_t kind) {
    static const char *const names[] = {KERF_STAGES(NAME_STAGE)};
    return names[kind];
}

builder *builder_new(const kerf_channel *inputs, size_t input_count, double rate_hz) {
    builder *created = NEW(builder, 1);
    *created = (builder){.inputs = inputs,
                         .input_count = input_count,
                         .rate_hz = rate_hz,
                         .value_count = input_count};
    return created;
}

builder *builder_like(const builder *model) {
    builder *like = builder_new(model->inputs, model->input_count, model->rate_hz);
    for (size_t s = 0; s < model->front_count; s++) {
        APPEND(like->stages, like->stage_count) = model->stages[s];
        like->value_count += model->stages[s].stage.out_count;
    }
    like->warm_up_steps = model->front_warm_up_steps;
    builder_redefine_inputs(like, model->meant);
    return like;
}

void builder_redefine_inputs(builder *to, indices meant) {
    to->meant = meant;
    to->front_count = to->stage_count;
    to->front_warm_up_steps = to->warm_up_steps;
}

static float frozen_parameter(double value) {
    if (!(fabs(value) <= FLT_MAX)) {
        fail("the fit diverged: a weight is not finite");
    }
    return fabs(value) < FLT_MIN ? 0 : (float)value;
}

static bool are_twins(const draft_stage *a, const draft_stage *b) {
    return a->stage.kind == b->stage.kind && a->stage.option == b->stage.option &&
           a->stage.size == b->stage.size && a->stage.in == b->stage.in &&
           (a->stage.in_count == b->stage.in_count || a->stage.kind == KERF_MIX) &&
           a->stage.out_count == b->stage.out_count &&
           memcmp((const void *)a->parameters, (const void *)b->parameters,
                  a->parameter_count * sizeof(float)) == 0;
}

static indices append_stage(builder *to, size_t in, size_t in_count, stage_plan plan) {
    if (to->value_count + plan.out_count > KERF_MOST_VALUES || plan.size > KERF_MOST_VALUES) {
        fail("the net is over the limit of %d values; choose a smaller model", KERF_MOST_VALUES);
    }
    draft_stage draft = {.stage = {.kind = (uint16_t)plan.kind,
                                   .option = (uint16_t)plan.option,
                                   .size = (uint16_t)plan.size,
                                   .in = (uint16_t)in,
                                   .in_count = (uint16_t)in_count,
                                   .out = (uint16_t)to->value_count,
                                   .out_count = (uint16_t)plan.out_count}};
    const kerf_stage_shape shape = kerf_shape_of(&draft.stage);
    draft.parameter_count = shape.parameter_count;
    draft.memory_count = shape.memory_count;
    draft.parameters = NEW(float, draft.parameter_count);
    for (size_t i = 0; i < draft.parameter_count; i++) {
        draft.parameters[i] = frozen_parameter(plan.parameters[i]);
    }
    for (size_t s = 0; s < to->stage_count; s++) {
        if (are_twins(&to->stages[s], &draft)) {
            return indices_range(to->stages[s].stage.out, plan.out_count);
        }
    }
    APPEND(to->stages, to->stage_count) = draft;
    to->value_count += plan.out_count;
    return indices_range(draft.stage.out, plan.out_count);
}

indices builder_add(builder *to, indices in, stage_plan plan) {
    return append_stage(to, builder_gather(to, in).items[0], in.count, plan);
}

indices builder_add_sums(builder *to, const weighted_sum *sums, size_t count) {
    size_t term_count = 1;
    for (size_t j = 0; j < count; j++) {
        term_count = MAX(term_count, sums[j].terms.count);
    }
    /* Shorter sums are filled up with terms of weight 0. */
    double *parameters = NEW(double, count *(1 + 2 * term_count));
    for (size_t j = 0; j < count; j++) {
        double *row = &parameters[j * (1 + 2 * term_count)];
        row[0] = sums[j].bias;
        for (size_t t = 0; t < sums[j].terms.count; t++) {
            row[1 + 2 * t] = (double)draft_meant(to, sums[j].terms.items[t]);
            row[2 + 2 * t] = sums[j].weights[t];
        }
    }
    const stage_plan plan = {KERF_MIX, .size = term_count, .out_count = count,
                             .parameters = parameters};
    return append_stage(to, 0, to->value_count, plan);
}

indices builder_gather(builder *to, indices scattered) {
    const indices range = indices_range(draft_meant(to, scattered.items[0]), scattered.count);
    bool is_range = true;
    for (size_t i = 0; i < scattered.count; i++) {
        is_range &= draft_meant(to, scattered.items[i]) == range.items[i];
    }
    if (is_range) {
        return range;
    }
    double one = 1;
    weighted_sum *copies = NEW(weighted_sum, scattered.count);
    for (size_t i = 0; i < scattered.count; i++) {
        copies[i] = (weighted_sum){0, {&scattered.items[i], 1}, &one};
    }
    return builder_add_sums(to, copies, scattered.count);
}

void builder_need_warm_up(builder *to, size_t steps) {
    to->warm_up_steps = MAX(to->warm_up_steps, to->front_warm_up_steps + steps);
}

size_t builder_warm_up(const builder *of) {
    return of->warm_up_steps;
}
