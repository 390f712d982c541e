/* What the spectra of the force and of the error say. */
#ifndef KERF_REPORT_FREQUENCY_H
#define KERF_REPORT_FREQUENCY_H

#include "maths/spectrum.h"

/* The force's strongest line, or a lower one nearly as strong; NAN where none stands out. */
double frequency_of_teeth(const spectrum *force);

typedef struct {
    double followed_hz; /* the estimate follows the force up to here; NAN if nowhere */
    double lost_hz;     /* and has lost it from here; NAN if nowhere */
} bandwidth;

/* The force is lost where the error has half its power, as at the corner of a first-order lag.
 * A weak band that is lost does not hide a strong one above it that is followed. Frequencies that
 * the force hardly holds show nothing either way, so the two figures may lie apart. */
bandwidth frequency_bandwidth(const spectrum *force, const spectrum *error);

#endif
