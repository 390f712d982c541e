/* What a step costs. Instruction counts hold only under emulate.sh. */
#ifndef KERF_CORTEX_M_METER_H
#define KERF_CORTEX_M_METER_H

#include <stdint.h>

typedef struct {
    uint32_t flags;
    uint32_t instructions; /* with the few of the call itself */
    uint32_t stack_bytes;  /* down to the deepest word written */
} metered_step;

/* Starts the counter, and fails unless it is right on a loop of known length. */
void meter_start(void);

/* Calls estimator_step(). */
metered_step meter_step(const float *inputs, float *outputs);

#endif
