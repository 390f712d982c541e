/* The .kerf file, as it lies in memory. docs/net-format.md describes it. */
#ifndef KERF_FORMAT_H
#define KERF_FORMAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KERF_MAGIC 0x4652454BU /* "KERF" */

enum {
    KERF_FORMAT_VERSION = 1,
    KERF_MOST_VALUES = 8192, /* also bounds every product of counts to well within 32 bits */
    /* A vector may start at the last value or parameter, so this many floats follow each. */
    KERF_SPARE_FLOATS = 15
};

/* The first four fields, and how the checksum is made, are the same in every version. */
typedef struct {
    uint32_t magic;
    uint32_t size;     /* of the whole file, in bytes */
    uint32_t checksum; /* CRC-32 of all bytes after this field */
    uint32_t version;
    float sample_rate_hz;
    uint32_t warm_up_steps;
    uint16_t input_count;
    uint16_t output_count;
    uint16_t band_count;
    uint16_t stage_count;
    uint16_t value_count;
    uint16_t memory_count;
    uint32_t parameter_count; /* with the spare floats */
    uint32_t text_size;
} kerf_header;

/* An input or an output. */
typedef struct {
    uint32_t name; /* offsets into the text */
    uint32_t unit;
    uint32_t value; /* its place in the vector of values */
    float low;
    float high;
} kerf_port;

/* Reads earlier values, and appends its own to the vector. */
typedef struct {
    uint16_t kind;
    uint16_t option; /* `option` and `size` mean what the kind's file says; 0 where unused */
    uint16_t size;
    uint16_t in; /* the first value read */
    uint16_t in_count;
    uint16_t out; /* the first value written */
    uint16_t out_count;
    uint16_t memory;     /* the first of the floats that it keeps between steps */
    uint32_t parameters; /* its first parameter */
} kerf_stage;

/* What a stage of some kind and counts takes. */
typedef struct {
    bool is_valid;
    uint32_t parameter_count;
    uint32_t memory_count;
} kerf_stage_shape;

/* Each kind, its number in the file, and its file in stages/. */
#define KERF_STAGES(X)                                                                             \
    X(KERF_DENSE, 1, dense)                                                                        \
    X(KERF_MIX, 2, mix)                                                                            \
    X(KERF_LAG, 3, lag)                                                                            \
    X(KERF_HIGHPASS, 4, highpass)                                                                  \
    X(KERF_PRESLIDING, 5, presliding)                                                              \
    X(KERF_NORM, 6, norm)                                                                          \
    X(KERF_SUGENO, 7, sugeno)                                                                      \
    X(KERF_STATE_SPACE, 8, state_space)                                                            \
    X(KERF_PROFILE, 9, profile)                                                                    \
    X(KERF_PRODUCT, 10, product)                                                                   \
    X(KERF_ECHO, 11, echo)                                                                         \
    X(KERF_BAND, 12, band)                                                                         \
    X(KERF_PIECEWISE, 13, piecewise)                                                               \
    X(KERF_PARK, 14, park)                                                                         \
    X(KERF_RANGE, 15, range)                                                                       \
    X(KERF_LIMIT, 16, limit)                                                                       \
    X(KERF_POWER, 17, power)                                                                       \
    X(KERF_GUARD, 18, guard)

#define KERF_STAGE_NUMBER(kind, number, name) kind = (number),
typedef enum { KERF_STAGES(KERF_STAGE_NUMBER) } kerf_stage_kind;

typedef enum { KERF_LINEAR, KERF_TANH } kerf_activation;
typedef enum { KERF_LOG2, KERF_EXP2 } kerf_power_half;

/* The sections follow the header in this order, with nothing between them. */
static inline const kerf_port *kerf_ports(const kerf_header *file) {
    return (const kerf_port *)(file + 1);
}

static inline const kerf_stage *kerf_stages(const kerf_header *file) {
    return (const kerf_stage *)(kerf_ports(file) + file->input_count + file->output_count);
}

static inline const float *kerf_parameters(const kerf_header *file) {
    return (const float *)(kerf_stages(file) + file->stage_count);
}

/* Terminated strings, the notes first. */
static inline const char *kerf_text(const kerf_header *file) {
    return (const char *)(kerf_parameters(file) + file->parameter_count);
}

/* CRC-32 as in zlib. Bit by bit: a table would cost a small controller 1 KB of flash. */
static inline uint32_t kerf_checksum(const kerf_header *file) {
    const unsigned char *bytes = (const unsigned char *)file;
    uint32_t crc = 0xFFFFFFFFU;
    for (size_t i = offsetof(kerf_header, version); i < file->size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc >> 1) ^ (0xEDB88320U & (0U - (crc & 1U)));
        }
    }
    return ~crc;
}

#endif
