#include "support/nets.h"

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

buffer net_with_every_stage(void) {
    static const double decays[] = {0, 0.99};
    static const double gains[] = {0.01, 1};
    generator random = {7};
    builder *net = net_with_inputs(2);
    builder_need_warm_up(net, 3);
    indices all = indices_range(0, 2);
    indices_add_all(&all, builder_add(net, all, (stage_plan){KERF_LAG, .out_count = 4}));
    indices_add_all(
        &all, builder_add(net, indices_range(0, 1), (stage_plan){KERF_HIGHPASS, 0, 0, 2, decays}));
    indices_add_all(
        &all, builder_add(net, indices_range(1, 1), (stage_plan){KERF_PRESLIDING, 0, 0, 2, gains}));
    const indices hidden =
        builder_add(net, all,
                    (stage_plan){KERF_DENSE, KERF_TANH, 1, 9,
                                 random_weights(&random, 9 * (all.count + 1), 0.3)});
    const weighted_sum sums[] = {{1, hidden, random_weights(&random, hidden.count, 1)},
                                 {2, all, random_weights(&random, all.count, 1)}};
    return net_bytes(net, builder_add_sums(net, sums, 2));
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
