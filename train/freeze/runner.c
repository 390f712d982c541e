#include "freeze/runner.h"

kerf_net runner_open(buffer bytes, const char *name) {
    kerf_net net;
    const kerf_status status = kerf_net_open(&net, bytes.bytes, bytes.size);
    if (status != KERF_OK) {
        fail("%s: %s", name, kerf_status_text(status));
    }
    return net;
}

kerf_state *runner_state(const kerf_net *net) {
    const size_t size = kerf_state_size(net);
    kerf_state *state = NULL;
    const kerf_status status = kerf_state_init(&state, net, allocate(size, 1), size);
    if (status != KERF_OK) {
        fail("cannot start the net: %s", kerf_status_text(status));
    }
    return state;
}

run_result runner_run(const kerf_net *net, const dataset *data) {
    const run_result result = {NEW(float, data->row_count * net->output_count), net->output_count,
                               NEW(kerf_flags, data->row_count)};
    kerf_state *state = runner_state(net);
    const bool starts_twice = config_takes_position(data->layout->config);
    for (size_t s = 0; s < data->stretch_count; s++) {
        const row_range rows = data->stretches[s];
        for (size_t r = rows.first; r < rows.first + rows.count; r++) {
            if (r <= rows.first + starts_twice) {
                kerf_state_reset(state);
            }
            result.flags[r] = kerf_step(state, &data->inputs[r * data->input_count],
                                        &result.cells[r * result.width]);
        }
    }
    return result;
}

run_result runner_probe(const builder *net, indices values, const dataset *data) {
    const kerf_net probe =
        runner_open(builder_freeze(net, (net_outputs){.values = values}), "the net being fitted");
    return runner_run(&probe, data);
}
