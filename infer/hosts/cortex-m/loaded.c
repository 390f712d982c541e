/* A net as data, which can change without new firmware. It is read from net.kerf here; one in
 * flash is opened where it lies, and takes no RAM but its state. */
#include "estimator.h"
#include "kerf.h"
#include "semihost.h"

static _Alignas(KERF_ALIGNMENT) uint8_t bytes[1024 * 1024];
static _Alignas(KERF_ALIGNMENT) uint8_t memory[256 * 1024];
static kerf_state *state;

estimator_shape estimator_start(void) {
    const host_file file = host_open("net.kerf", HOST_READ);
    const size_t size = host_read(file, bytes, sizeof bytes);
    if (size == sizeof bytes) {
        host_fail(file.name, "must be under 1 MB");
    }
    kerf_net net;
    kerf_status status = kerf_net_open(&net, bytes, size);
    if (status == KERF_OK) {
        status = kerf_state_init(&state, &net, memory, sizeof memory);
    }
    if (status != KERF_OK) {
        host_fail(file.name, kerf_status_text(status));
    }
    return (estimator_shape){net.input_count, net.output_count, kerf_state_size(&net)};
}

uint32_t estimator_step(const float *inputs, float *outputs) {
    return kerf_step(state, inputs, outputs);
}
