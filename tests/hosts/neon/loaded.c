/* Replays a cut through the net on stdin, and prints the path that the runtime chose. */
#include "kerf.h"
#include "replay.h"

static _Alignas(KERF_ALIGNMENT) char bytes[1 << 20];
static _Alignas(KERF_ALIGNMENT) char memory[1 << 18];
static kerf_state *state;

static uint32_t step(const float *inputs, float *outputs) {
    return kerf_step(state, inputs, outputs);
}

int main(void) {
    kerf_net net;
    if (kerf_net_open(&net, bytes, fread(bytes, 1, sizeof bytes, stdin)) != KERF_OK ||
        kerf_state_init(&state, &net, memory, sizeof memory) != KERF_OK) {
        return 1;
    }
    puts(kerf_path_name(net.path));
    return replay(net.input_count, net.output_count);
}
