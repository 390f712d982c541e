/* Turns picked rows into a net's inputs: finds gaps in time, and differences positions. */
#ifndef KERF_SIGNAL_SAMPLER_H
#define KERF_SIGNAL_SAMPLER_H

#include "signal/picker.h"

typedef struct {
    const layout *shared;
    bool has_started;
    double last_time_s;
    double repeats; /* rows since the stamp last changed */
    double *last_positions;
} sampler;

sampler sampler_new(const layout *shared);

/* Makes the next row start anew: for a gap that the file marks, and its time does not show. */
static inline void sampler_restart(sampler *self) {
    self->has_started = false;
}

/* Returns true at the first row and after a gap, where lags and filters must start anew.
 * `time_s` is NAN where there is no clock. */
bool sampler_take(sampler *self, double time_s, const double *picked, float *inputs);

#endif
