/* The period of time stamps that may be rounded, jitter, repeat or have gaps. */
#ifndef KERF_MATHS_TICK_H
#define KERF_MATHS_TICK_H

#include <stdbool.h>
#include <stddef.h>

/* Whether a step of this many periods from one stamp to the next is a gap. */
static inline bool tick_is_gap(double periods) {
    return periods > 1.75 || periods < 0;
}

typedef struct {
    double period; /* in the stamps' unit; NAN where they never advance */
    double doubt;  /* as a share of the period: how far rounding and jitter may have moved it */
} tick;

tick tick_measure(const double *stamps, size_t count);

#endif
