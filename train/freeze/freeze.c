/* From a builder to the bytes of a .kerf file. */
#include "freeze/draft.h"

#include <string.h>

typedef struct {
    kerf_header header;
    buffer ports;
    buffer stages;
    buffer parameters;
    buffer text;
    size_t *new_place; /* of each of the builder's values, once unused stages are gone */
} sections;

/* Calls visit() on the offset of each term of a mix, and stores what it returns. */
static void visit_terms(const draft_stage *mix, float *parameters,
                        size_t (*visit)(void *context, size_t value), void *context) {
    for (size_t j = 0; j < mix->stage.out_count; j++) {
        for (size_t t = 0; t < mix->stage.size; t++) {
            float *offset = &parameters[j * (1 + 2 * (size_t)mix->stage.size) + 1 + 2 * t];
            const size_t moved = visit(context, (size_t)*offset);
            if (moved != (size_t)*offset) { /* threads share the front stages, and only read them */
                *offset = (float)moved;
            }
        }
    }
}

static size_t mark_needed(void *is_needed, size_t value) {
    ((bool *)is_needed)[value] = true;
    return value;
}

static size_t move_value(void *new_place, size_t value) {
    return ((const size_t *)new_place)[value];
}

static bool is_stage_needed(const draft_stage *draft, const bool *is_needed) {
    return memchr(&is_needed[draft->stage.out], true, draft->stage.out_count) != NULL;
}

static bool *find_needed_values(const builder *from, indices outputs) {
    bool *is_needed = NEW(bool, from->value_count);
    for (size_t j = 0; j < outputs.count; j++) {
        is_needed[draft_meant(from, outputs.items[j])] = true;
    }
    for (size_t s = from->stage_count; s-- > 0;) {
        const draft_stage *draft = &from->stages[s];
        if (!is_stage_needed(draft, is_needed)) {
            continue;
        }
        if (draft->stage.kind == KERF_MIX) {
            visit_terms(draft, draft->parameters, mark_needed, is_needed);
        } else {
            memset(&is_needed[draft->stage.in], true, draft->stage.in_count);
        }
    }
    return is_needed;
}

static void write_stage(sections *to, const draft_stage *draft) {
    kerf_header *header = &to->header;
    if (header->memory_count + draft->memory_count > UINT16_MAX) {
        fail("the net is over the limit of %d floats of memory; choose a smaller model",
             UINT16_MAX);
    }
    kerf_stage stage = draft->stage;
    stage.in = (uint16_t)to->new_place[stage.in];
    stage.out = header->value_count;
    stage.memory = header->memory_count;
    stage.parameters = header->parameter_count;
    buffer_append(&to->parameters, draft->parameters, draft->parameter_count * sizeof(float));
    if (stage.kind == KERF_MIX) {
        stage.in_count = stage.out;
        visit_terms(draft, (float *)to->parameters.bytes + stage.parameters, move_value,
                    to->new_place);
    }
    buffer_append(&to->stages, &stage, sizeof stage);

    for (size_t j = 0; j < stage.out_count; j++) {
        to->new_place[draft->stage.out + j] = header->value_count++;
    }
    header->stage_count++;
    header->memory_count = (uint16_t)(header->memory_count + draft->memory_count);
    header->parameter_count += (uint32_t)draft->parameter_count;
}

static uint32_t write_text(sections *to, const char *text) {
    const size_t offset = to->text.size;
    buffer_append(&to->text, text, strlen(text) + 1);
    return (uint32_t)offset;
}

static void write_port(sections *to, kerf_channel channel, size_t value) {
    kerf_port port = {.value = (uint32_t)value, .low = channel.low, .high = channel.high};
    port.name = write_text(to, channel.name);
    port.unit = write_text(to, channel.unit);
    buffer_append(&to->ports, &port, sizeof port);
}

static buffer join_sections(sections *from) {
    static const float spare[KERF_SPARE_FLOATS];
    buffer_append(&from->parameters, spare, sizeof spare);
    from->header.parameter_count += KERF_SPARE_FLOATS;
    from->header.text_size = (uint32_t)from->text.size;

    buffer file = {0};
    buffer_append(&file, &from->header, sizeof from->header);
    const buffer parts[] = {from->ports, from->stages, from->parameters, from->text};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        buffer_append(&file, parts[i].bytes, parts[i].size);
    }
    kerf_header *header = (kerf_header *)file.bytes;
    header->size = (uint32_t)file.size;
    header->checksum = kerf_checksum(header);
    return file;
}

buffer builder_freeze(const builder *from, net_outputs outputs) {
    static const kerf_channel nameless = {"", "", -1, 1};
    sections parts = {.header = {.magic = KERF_MAGIC,
                                 .version = KERF_FORMAT_VERSION,
                                 .sample_rate_hz = (float)from->rate_hz,
                                 .warm_up_steps = (uint32_t)from->warm_up_steps,
                                 .input_count = (uint16_t)from->input_count,
                                 .output_count = (uint16_t)outputs.values.count,
                                 .band_count = (uint16_t)outputs.band_count,
                                 .value_count = (uint16_t)from->input_count},
                      .new_place = indices_range(0, from->value_count).items};
    const bool *is_needed = find_needed_values(from, outputs.values);
    for (size_t s = 0; s < from->stage_count; s++) {
        if (is_stage_needed(&from->stages[s], is_needed)) {
            write_stage(&parts, &from->stages[s]);
        }
    }
    write_text(&parts, outputs.notes ? outputs.notes : "{}");
    for (size_t i = 0; i < from->input_count; i++) {
        write_port(&parts, from->inputs[i], i);
    }
    for (size_t j = 0; j < outputs.values.count; j++) {
        write_port(&parts, outputs.channels ? outputs.channels[j] : nameless,
                   parts.new_place[draft_meant(from, outputs.values.items[j])]);
    }
    return join_sections(&parts);
}
