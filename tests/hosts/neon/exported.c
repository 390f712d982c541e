/* Replays a cut through the net exported as force.c. */
#include "force.h"
#include "replay.h"

static force_state state;

static uint32_t step(const float *inputs, float *outputs) {
    return force_step(&state, inputs, outputs);
}

int main(void) {
    return force_self_test(&state) != 0 || replay(FORCE_INPUT_COUNT, FORCE_OUTPUT_COUNT) != 0;
}
