/* Any net that opens must step safely, and must be safe in all of the trainer that reads nets. */
#include "targets.h"

#include "base/file.h"
#include "cli/inspect.h"
#include "exchange/export.h"
#include "export/c_code.h"
#include "freeze/thaw.h"
#include "validate.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MOST_BYTES = 1 << 20, MOST_PARAMETERS = 1 << 14, STEPS = 12 };

/* Mends the sizes and the checksum, which random changes would never get past. */
static buffer sealed(buffer bytes) {
    kerf_header *file = memcpy(allocate(bytes.size, 1), bytes.bytes, bytes.size);
    file->size = (uint32_t)bytes.size;
    const size_t before_text =
        sizeof *file + ((size_t)file->input_count + file->output_count) * sizeof(kerf_port) +
        file->stage_count * sizeof(kerf_stage) + file->parameter_count * sizeof(float);
    file->text_size = (uint32_t)(bytes.size - MIN(before_text, bytes.size));
    file->checksum = kerf_checksum(file);
    return (buffer){(char *)file, bytes.size, 0};
}

/* Gives each stage the room that its shape asks for, so that a changed count makes another valid
 * net. The parameters are the file's, repeated as needed. */
static buffer laid_out_anew(const kerf_header *old) {
    buffer head = {0};
    buffer tail = {0};
    buffer_append(&head, old, (size_t)((const char *)kerf_parameters(old) - (const char *)old));
    kerf_header *file = (kerf_header *)head.bytes;
    file->value_count = file->input_count;
    file->memory_count = 0;
    for (size_t s = 0; s < file->stage_count; s++) {
        kerf_stage *stage = (kerf_stage *)&kerf_stages(file)[s];
        if (!stage->in_count || !stage->out_count ||
            MAX(stage->size, MAX(stage->in_count, stage->out_count)) > KERF_MOST_VALUES) {
            break;
        }
        const kerf_stage_shape shape = kerf_shape_of(stage);
        const size_t first = tail.size / sizeof(float);
        for (size_t i = 0; i < shape.parameter_count && first + i < MOST_PARAMETERS; i++) {
            const size_t from = (stage->parameters + i) % old->parameter_count;
            buffer_append(&tail, &kerf_parameters(old)[from], sizeof(float));
        }
        stage->parameters = (uint32_t)first;
        stage->out = file->value_count;
        stage->memory = file->memory_count;
        file->value_count += stage->out_count;
        file->memory_count += (uint16_t)shape.memory_count;
    }
    buffer_append(&tail, (float[KERF_SPARE_FLOATS]){0}, KERF_SPARE_FLOATS * sizeof(float));
    file->parameter_count = (uint32_t)(tail.size / sizeof(float));
    buffer_append(&tail, kerf_text(old), old->text_size);
    buffer_append(&head, tail.bytes, tail.size);
    return sealed(head);
}

static void step(const kerf_net *net) {
    kerf_state *state = NULL;
    const size_t size = kerf_state_size(net);
    require(kerf_state_init(&state, net, allocate(size, 1), size) == KERF_OK, "a state fits");
    float *inputs = NEW(float, net->input_count);
    float *outputs = NEW(float, net->output_count);
    for (size_t t = 0; t < STEPS; t++) {
        for (size_t i = 0; i < net->input_count; i++) {
            const kerf_channel in = kerf_net_input(net, i);
            const float values[] = {in.low, in.high, 0, 1, -0.3F, NAN, FLT_MAX, -INFINITY, 1e-40F};
            inputs[i] = values[(t + t * i) % COUNT_OF(values)];
        }
        kerf_step(state, inputs, outputs);
        for (size_t j = 0; j < net->output_count; j++) {
            require(isfinite(outputs[j]), "every output is finite");
        }
    }
}

static void thaw(void *frozen) {
    const kerf_net *net = &((frozen_net *)frozen)->net;
    builder *again = thaw_inputs(net);
    builder_freeze(again, thaw_stages(again, net, (indices){0}, (indices){0}));
}

static void write_c(void *net) {
    c_code_generate(net, "force");
}

static void write_fann(void *net) {
    export_fann(net, "-");
}

static void write_fis(void *net) {
    export_fis(net, "-");
}

static void use_in_trainer(void *bytes) {
    frozen_net net = frozen_open(*(buffer *)bytes, FUZZ_INPUT);
    void (*const uses[])(void *net) = {thaw, write_c, write_fann, write_fis};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        job_try(uses[i], &net);
    }
    put_input(net.bytes.bytes, net.bytes.size);
    inspect_net(FUZZ_INPUT, true);
    inspect_net(FUZZ_INPUT, false);
}

static void use(buffer bytes, kerf_net net) {
    for (int path = KERF_PATH_PORTABLE; path <= KERF_PATH_NEON; path++) {
        if (kerf_net_use_path(&net, (kerf_path)path) == KERF_OK) {
            step(&net);
        }
    }
    job_try(use_in_trainer, &bytes);
}

void fuzz_net(void) {
    buffer bytes = file_read(FUZZ_INPUT, MOST_BYTES);
    if (bytes.size >= sizeof(kerf_header)) {
        bytes = sealed(bytes);
    }
    kerf_net net;
    const kerf_header *file = (const kerf_header *)bytes.bytes;
    if (kerf_net_open(&net, file, bytes.size) == KERF_MALFORMED && file->text_size &&
        file->parameter_count) {
        bytes = laid_out_anew(file);
    }
    use(bytes, runner_open(bytes, FUZZ_INPUT));
}
