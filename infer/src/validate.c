#define KERF_PORTABLE
#include "validate.h"

#include "stages/all.h"

/* Ranges this wide still leave room for the clipping of outliers to stay finite. */
#define MOST_RANGE 1e30F

/* How much of each section the stages so far have used. */
typedef struct {
    uint32_t values;
    uint32_t memory;
    uint32_t parameters;
} totals;

static kerf_status check_envelope(const kerf_header *file, size_t size) {
    const unsigned char *bytes = (const unsigned char *)file;
    for (size_t i = 0; i < sizeof file->magic && i < size; i++) {
        if (bytes[i] != (unsigned char)(KERF_MAGIC >> (8 * i))) {
            return KERF_NOT_A_NET;
        }
    }
    if (size < sizeof *file) {
        return KERF_TRUNCATED;
    }
    if (file->magic != KERF_MAGIC) { /* the bytes are right, so this CPU is big-endian */
        return KERF_UNSUPPORTED_CPU;
    }
    if (file->size > size) {
        return KERF_TRUNCATED;
    }
    if (file->size < sizeof *file || file->checksum != kerf_checksum(file)) {
        return KERF_DAMAGED;
    }
    return file->version > KERF_FORMAT_VERSION ? KERF_TOO_NEW : KERF_OK;
}

static bool header_is_valid(const kerf_header *file) {
    const uint64_t size = sizeof *file +
                          ((uint64_t)file->input_count + file->output_count) * sizeof(kerf_port) +
                          (uint64_t)file->stage_count * sizeof(kerf_stage) +
                          (uint64_t)file->parameter_count * sizeof(float) + file->text_size;
    return file->version > 0 && size == file->size && file->value_count <= KERF_MOST_VALUES &&
           file->input_count > 0 && file->output_count > 0 &&
           (file->band_count == 0 || 2 * file->band_count == file->output_count) &&
           is_finite(file->sample_rate_hz) && file->sample_rate_hz >= 0 && file->text_size > 0 &&
           kerf_text(file)[file->text_size - 1] == '\0';
}

static bool ports_are_valid(const kerf_header *file) {
    for (uint32_t i = 0; i < (uint32_t)file->input_count + file->output_count; i++) {
        const kerf_port *port = &kerf_ports(file)[i];
        if (port->name >= file->text_size || port->unit >= file->text_size ||
            port->value >= file->value_count || (i < file->input_count && port->value != i) ||
            !is_finite(port->low) || !is_finite(port->high) || port->low < -MOST_RANGE ||
            port->high > MOST_RANGE || port->low >= port->high) {
            return false;
        }
    }
    return true;
}

static bool parameters_are_finite(const kerf_header *file) {
    for (uint32_t i = 0; i < file->parameter_count; i++) {
        if (!is_finite(kerf_parameters(file)[i])) {
            return false;
        }
    }
    return true;
}

#define SHAPE_OF_STAGE(kind, number, name)                                                         \
    case kind:                                                                                     \
        return name##_shape(stage);

kerf_stage_shape kerf_shape_of(const kerf_stage *stage) {
    switch (stage->kind) {
        KERF_STAGES(SHAPE_OF_STAGE)
    default:
        return (kerf_stage_shape){false, 0, 0};
    }
}

/* A stage reads only what was written before it, and takes the next free part of each section. */
static bool stage_is_valid(const kerf_header *file, const kerf_stage *stage, totals *used) {
    if (stage->in_count == 0 || stage->in + stage->in_count > stage->out || stage->out_count == 0 ||
        stage->out + stage->out_count > file->value_count || stage->size > KERF_MOST_VALUES ||
        stage->out != used->values || stage->memory != used->memory ||
        stage->parameters != used->parameters) {
        return false;
    }
    const kerf_stage_shape shape = kerf_shape_of(stage);
    used->values += stage->out_count;
    used->memory += shape.memory_count;
    used->parameters += shape.parameter_count;
    return shape.is_valid && used->parameters <= file->parameter_count &&
           (stage->kind != KERF_MIX ||
            mix_offsets_are_valid(stage, kerf_parameters(file) + stage->parameters));
}

static bool stages_are_valid(const kerf_header *file) {
    totals used = {file->input_count, 0, 0};
    for (uint32_t i = 0; i < file->stage_count; i++) {
        if (!stage_is_valid(file, &kerf_stages(file)[i], &used)) {
            return false;
        }
    }
    return used.values == file->value_count && used.memory == file->memory_count &&
           used.parameters + KERF_SPARE_FLOATS == file->parameter_count;
}

kerf_status kerf_validate(const void *bytes, size_t size) {
    const kerf_header *file = bytes;
    const kerf_status status = check_envelope(file, size);
    if (status != KERF_OK) {
        return status;
    }
    return header_is_valid(file) && ports_are_valid(file) && parameters_are_finite(file) &&
                   stages_are_valid(file)
               ? KERF_OK
               : KERF_MALFORMED;
}
