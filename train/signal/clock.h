/* A recording's sample rate, held against the net's. */
#ifndef KERF_SIGNAL_CLOCK_H
#define KERF_SIGNAL_CLOCK_H

#include "signal/picker.h"

/* Sets the layout's rate from the first file, and refuses any later file of another rate.
 * Corrects the picker's unit of time where the stamps leave only one sensible reading. */
void clock_check(layout *shared, picker *file, const double *stamps, size_t count);

#endif
