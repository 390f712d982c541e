/* A net as code, from `kerf export NET --format c -o force.c`: smaller and faster. */
#include "estimator.h"
#include "force.h"
#include "semihost.h"

static force_state state;

estimator_shape estimator_start(void) {
    if (force_self_test(&state) != 0) {
        host_fail("force.c", "fails its self-test");
    }
    return (estimator_shape){FORCE_INPUT_COUNT, FORCE_OUTPUT_COUNT, sizeof state};
}

uint32_t estimator_step(const float *inputs, float *outputs) {
    return force_step(&state, inputs, outputs);
}
