#define KERF_PORTABLE
#include "state.h"

static size_t float_count(const kerf_header *file) {
    return (size_t)file->value_count + KERF_SPARE_FLOATS + file->memory_count;
}

size_t kerf_state_size(const kerf_net *net) {
    return offsetof(kerf_state, values) + float_count(net->bytes) * sizeof(float);
}

kerf_status kerf_state_init(kerf_state **state, const kerf_net *net, void *memory, size_t size) {
    if (!state || !net || !net->bytes || !memory) {
        return KERF_NULL_ARGUMENT;
    }
    if ((uintptr_t)memory % _Alignof(kerf_state)) {
        return KERF_MISALIGNED;
    }
    if (size < kerf_state_size(net)) {
        return KERF_MEMORY_TOO_SMALL;
    }
    step_function *step = kerf_step_on(net->path);
    if (!step) {
        return KERF_UNSUPPORTED_CPU;
    }
    kerf_state *placed = memory;
    placed->step = step;
    placed->file = net->bytes;
    placed->stages = kerf_stages(placed->file);
    placed->parameters = kerf_parameters(placed->file);
    placed->memory = placed->values + placed->file->value_count + KERF_SPARE_FLOATS;
    kerf_state_reset(placed);
    *state = placed;
    return KERF_OK;
}

void kerf_state_reset(kerf_state *state) {
    state->good_steps = 0;
    for (size_t i = 0; i < float_count(state->file); i++) {
        state->values[i] = 0;
    }
}

kerf_flags kerf_step(kerf_state *state, const float *inputs, float *outputs) {
    return state->step(state, inputs, outputs);
}
