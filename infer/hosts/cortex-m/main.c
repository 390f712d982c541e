/* Replays a cut through a net, and prints what its worst step cost. Files of little-endian floats
 * stand in for the drives: inputs.f32 holds each sample's inputs, and outputs.f32 gets its outputs,
 * then its flags. A controller would call estimator_step() from its servo interrupt instead. */
#include "estimator.h"
#include "meter.h"
#include "semihost.h"

enum { MOST_CHANNELS = 256 };

static float inputs[MOST_CHANNELS];
static float outputs[MOST_CHANNELS + 1];

static uint32_t larger(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

int main(void) {
    const estimator_shape shape = estimator_start();
    if (larger(shape.input_count, shape.output_count) > MOST_CHANNELS) {
        host_fail("the net", "has over 256 inputs or outputs");
    }
    const host_file from = host_open("inputs.f32", HOST_READ);
    const host_file to = host_open("outputs.f32", HOST_WRITE);
    const size_t sample_size = shape.input_count * sizeof(float);
    meter_start();

    uint32_t steps = 0;
    uint32_t instructions = 0;
    uint32_t stack_bytes = 0;
    for (size_t size; (size = host_read(from, inputs, sample_size)) > 0; steps++) {
        if (size < sample_size) {
            host_fail(from.name, "ends within a sample");
        }
        const metered_step step = meter_step(inputs, outputs);
        outputs[shape.output_count] = (float)step.flags;
        host_write(to, outputs, (shape.output_count + 1) * sizeof(float));
        instructions = larger(instructions, step.instructions);
        stack_bytes = larger(stack_bytes, step.stack_bytes);
    }

    host_report("steps", steps);
    host_report("most_instructions", instructions);
    host_report("most_stack_bytes", stack_bytes);
    host_report("state_bytes", shape.state_bytes);
    return 0;
}
