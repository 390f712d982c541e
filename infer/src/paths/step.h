/* The step itself. The includer picks the instruction set, and names the function with STEP. */
#include "../stages/all.h"
#include "../state.h"

#define RUN_STAGE(kind, number, name)                                                              \
    case kind:                                                                                     \
        name##_run(stage, &step);                                                                  \
        break;

TARGET kerf_flags STEP(kerf_state *state, const float *inputs, float *outputs) {
    const kerf_header *file = state->file;
    frame step = {state->values, state->memory, state->parameters, state->good_steps == 0, 0, 0};
    take_inputs(kerf_ports(file), file->input_count, inputs, state->values, &step);
    count_sample(&state->good_steps, file->warm_up_steps, &step);

    const kerf_stage *const end = state->stages + file->stage_count;
    for (const kerf_stage *stage = state->stages; stage < end; stage++) {
        switch (stage->kind) {
            KERF_STAGES(RUN_STAGE)
        default:
            break;
        }
    }

    if (!give_outputs(kerf_ports(file) + file->input_count, file->output_count, outputs, &step)) {
        kerf_state_reset(state);
    }
    return step.flags;
}
