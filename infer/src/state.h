#ifndef KERF_STATE_H
#define KERF_STATE_H

#include "paths/paths.h"
#include "sample.h"

struct kerf_state {
    step_function *step;
    const kerf_header *file;
    const kerf_stage *stages;
    const float *parameters;
    float *memory;
    uint32_t good_steps;
    float values[]; /* then the spare floats, then the stages' memory */
};

#endif
