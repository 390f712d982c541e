/* What every stage has. A stage's file defines NAME_shape() for the loader, which checks a stage
 * once, and NAME_run() for the step, which checks nothing. */
#ifndef KERF_STAGES_STAGE_H
#define KERF_STAGES_STAGE_H

#include "../format.h"
#include "../kernels/functions.h"

/* One step in progress. */
typedef struct {
    float *values;
    float *memory;
    const float *parameters;
    bool is_first; /* there is no past yet: a stage acts as if this sample had always held */
    uint32_t flags;
    float excess; /* how far the worst input is outside its range, in ranges */
} frame;

#endif
