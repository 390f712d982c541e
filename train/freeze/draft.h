/* The inside of a builder, shared by the files that add to it and that freeze it. */
#ifndef KERF_FREEZE_DRAFT_H
#define KERF_FREEZE_DRAFT_H

#include "freeze/builder.h"

typedef struct {
    kerf_stage stage; /* its memory and parameters are placed on freezing */
    float *parameters;
    size_t parameter_count;
    size_t memory_count;
} draft_stage;

struct builder {
    const kerf_channel *inputs;
    size_t input_count;
    indices meant; /* the value that each input's place stands for */
    double rate_hz;
    size_t warm_up_steps;
    size_t value_count;
    draft_stage *stages;
    size_t stage_count;
    size_t front_count; /* the stages that `meant` needs */
    size_t front_warm_up_steps;
};

static inline size_t draft_meant(const builder *of, size_t value) {
    return value < of->meant.count ? of->meant.items[value] : value;
}

#endif
