/* What the firmware asks of a net. loaded.c and exported.c are the two ways to give it. */
#ifndef KERF_CORTEX_M_ESTIMATOR_H
#define KERF_CORTEX_M_ESTIMATOR_H

#include <stdint.h>

typedef struct {
    uint32_t input_count;
    uint32_t output_count;
    uint32_t state_bytes;
} estimator_shape;

/* Once, at power-up. */
estimator_shape estimator_start(void);

/* Once in each sample period. Returns the flags. */
uint32_t estimator_step(const float *inputs, float *outputs);

#endif
