/* Sample rates, from time stamps that may be rounded, jitter, repeat or have gaps. */
#ifndef KERF_SIGNAL_CLOCK_H
#define KERF_SIGNAL_CLOCK_H

#include "signal/picker.h"

/* Whether a step of this many periods from one stamp to the next is a gap. */
static inline bool clock_is_gap(double periods) {
    return periods > 1.75 || periods < 0;
}

typedef struct {
    double period; /* in the stamps' unit; NAN where they never advance */
    double doubt;  /* as a share of the period: how far rounding and jitter may have moved it */
} tick;

tick clock_tick(const double *stamps, size_t count);

/* Sets the layout's rate from the first file, and refuses any later file of another rate.
 * Corrects the picker's unit of time where the stamps leave only one sensible reading. */
void clock_check(layout *shared, picker *file, const double *stamps, size_t count);

#endif
