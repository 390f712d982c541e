#include "freeze/thaw.h"

#include "validate.h"

builder *thaw_inputs(const kerf_net *net) {
    kerf_channel *inputs = NEW(kerf_channel, net->input_count);
    for (size_t i = 0; i < net->input_count; i++) {
        inputs[i] = kerf_net_input(net, i);
    }
    return builder_new(inputs, net->input_count, net->sample_rate_hz);
}

/* `places` has the builder's place for each of the net's values so far. */
static indices thaw_mix(builder *to, const kerf_stage *stage, const double *parameters,
                        const size_t *places) {
    weighted_sum *sums = NEW(weighted_sum, stage->out_count);
    for (size_t j = 0; j < stage->out_count; j++) {
        sums[j] = (weighted_sum){.bias = *parameters++, .weights = NEW(double, stage->size)};
        for (size_t t = 0; t < stage->size; t++, parameters += 2) {
            /* A term that only fills the row must not depend on what value 0 has become. */
            indices_add(&sums[j].terms,
                        parameters[1] == 0 ? 0 : places[stage->in + (size_t)parameters[0]]);
            sums[j].weights[t] = parameters[1];
        }
    }
    return builder_add_sums(to, sums, stage->out_count);
}

static indices thaw_stage(builder *to, const kerf_header *file, const kerf_stage *stage,
                          size_t *places) {
    const size_t count = kerf_shape_of(stage).parameter_count;
    double *parameters = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        parameters[i] = kerf_parameters(file)[stage->parameters + i];
    }
    if (stage->kind == KERF_MIX) {
        return thaw_mix(to, stage, parameters, places);
    }
    return builder_add(to, (indices){&places[stage->in], stage->in_count},
                       (stage_plan){(kerf_stage_kind)stage->kind, stage->option, stage->size,
                                    stage->out_count, parameters});
}

static void add_places(indices *places, indices added, indices old, indices new) {
    for (size_t i = 0; i < added.count; i++) {
        size_t place = added.items[i];
        for (size_t k = 0; k < old.count; k++) {
            place = old.items[k] == added.items[i] ? new.items[k] : place;
        }
        indices_add(places, place);
    }
}

net_outputs thaw_stages(builder *to, const kerf_net *net, indices old, indices new) {
    const kerf_header *file = net->bytes;
    indices places = {0};
    add_places(&places, indices_range(0, net->input_count), old, new);
    for (size_t s = 0; s < file->stage_count; s++) {
        add_places(&places, thaw_stage(to, file, &kerf_stages(file)[s], places.items), old, new);
    }
    builder_need_warm_up(to, net->warm_up_steps);
    kerf_channel *channels = NEW(kerf_channel, net->output_count);
    net_outputs outputs = {.channels = channels, .band_count = net->band_count};
    for (size_t j = 0; j < net->output_count; j++) {
        channels[j] = kerf_net_output(net, j);
        indices_add(&outputs.values, places.items[kerf_ports(file)[net->input_count + j].value]);
    }
    return outputs;
}
