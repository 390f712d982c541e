#include "support/nets.h"

#include "freeze/sugeno.h"

builder *net_with_inputs(size_t count) {
    kerf_channel *inputs = NEW(kerf_channel, count);
    for (size_t i = 0; i < count; i++) {
        inputs[i] = (kerf_channel){text_format("in%zu", i), "A", -10, 10};
    }
    return builder_new(inputs, count, 1000);
}

double *random_weights(generator *random, size_t count, double size) {
    double *weights = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        weights[i] = (float)random_uniform(random, -size, size);
    }
    return weights;
}

buffer net_bytes(const builder *from, indices outputs) {
    return builder_freeze(from, (net_outputs){.values = outputs});
}

static void add_stage(builder *net, indices *all, indices in, stage_plan plan) {
    indices_add_all(all, builder_add(net, in, plan));
}

buffer net_with_every_stage(void) {
    generator random = {7};
    builder *net = net_with_inputs(2);
    builder_need_warm_up(net, 3);
    const indices both = indices_range(0, 2);
    const indices second = indices_range(1, 1);
    indices all = indices_range(0, 2);
    add_stage(net, &all, both, (stage_plan){KERF_LAG, .out_count = 4});
    add_stage(net, &all, second, (stage_plan){KERF_HIGHPASS, 0, 0, 2, (double[]){0, 0.99}});
    add_stage(net, &all, second, (stage_plan){KERF_PRESLIDING, 0, 0, 2, (double[]){0.01, 1}});
    add_stage(net, &all, both, (stage_plan){KERF_NORM, .size = 2, .out_count = 1});
    add_stage(net, &all, both, (stage_plan){KERF_PRODUCT, .out_count = 1});
    add_stage(net, &all, second, (stage_plan){KERF_STATE_SPACE, 0, 1, 1, (double[]){0.9, 1, 0.5}});
    add_stage(net, &all, second,
              (stage_plan){KERF_PROFILE, 0, 3, 1, (double[]){0.5, 1e-4, 0, 1, 0}});
    add_stage(net, &all, both, (stage_plan){KERF_ECHO, 2, 16, 1, (double[]){0.1, 10, 1}});
    add_stage(net, &all, both, (stage_plan){KERF_PIECEWISE, 0, 2, 2, (double[]){0, 0, 1, 1, 1, 0}});
    add_stage(net, &all, indices_range(0, 3), (stage_plan){KERF_PARK, 0, 0, 2, (double[]){0.1, 0}});
    add_stage(net, &all, second, (stage_plan){KERF_RANGE, .size = 2, .out_count = 1});
    add_stage(net, &all, both, (stage_plan){KERF_GUARD, 0, 0, 1, (double[]){-1}});
    const indices logarithms = builder_add(net, both, (stage_plan){KERF_POWER, KERF_LOG2, 0, 2});
    add_stage(net, &all, logarithms, (stage_plan){KERF_POWER, KERF_EXP2, 0, 2});
    sugeno_system fuzzy = sugeno_new(2, 2);
    fuzzy.rules[0].sets[0] = (fuzzy_set){SET_GAUSSIAN, 1, 2, 0};
    fuzzy.rules[1].sets[1] = (fuzzy_set){SET_BELL, -1, 2, 1.5};
    fuzzy.rules[1].bias = 1;
    indices_add(&all, sugeno_add(net, both, &fuzzy));

    const indices hidden =
        builder_add(net, all,
                    (stage_plan){KERF_DENSE, KERF_TANH, 1, 9,
                                 random_weights(&random, 9 * (all.count + 1), 0.3)});
    const weighted_sum sums[] = {{1, hidden, random_weights(&random, hidden.count, 1)},
                                 {2, all, random_weights(&random, all.count, 1)}};
    indices outputs = builder_add_sums(net, sums, 2);
    /* A limit answers to the flags, so it feeds only the bands: the estimates ignore them. */
    const indices limited =
        builder_add(net, outputs, (stage_plan){KERF_LIMIT, 0, 0, 2, (double[]){5, 0.5}});
    add_stage(net, &outputs, limited,
              (stage_plan){KERF_BAND, 0, 1, 2, (double[]){0.1, 0.9, 1, 1, 0.1, 2, 1, 0.1, 2}});
    return builder_freeze(net, (net_outputs){.values = outputs, .band_count = 2});
}

void net_reseal(buffer bytes) {
    kerf_header *header = (kerf_header *)bytes.bytes;
    header->checksum = kerf_checksum(header);
}

kerf_state *state_on_path(buffer bytes, kerf_path path) {
    /* An exact copy, so that a sanitizer sees any read past the file's end. */
    const buffer exact = {memcpy(allocate(bytes.size, 1), bytes.bytes, bytes.size), bytes.size, 0};
    kerf_net net = runner_open(exact, "test net");
    return kerf_net_use_path(&net, path) == KERF_OK ? runner_state(&net) : NULL;
}
