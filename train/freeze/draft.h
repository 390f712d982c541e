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
    double rate_hz;
    size_t warm_up_steps;
    size_t value_count;
    draft_stage *stages;
    size_t stage_count;
};

#endif
