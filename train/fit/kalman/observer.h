/* A drive's observer, as stages of the job's net. What adds one returns the place of the load that
 * it estimates, in the output's unit. */
#ifndef KERF_FIT_KALMAN_OBSERVER_H
#define KERF_FIT_KALMAN_OBSERVER_H

#include "fit/kalman/drive.h"

/* Sets the bandwidth, unless it is given, to the one that does best on the job's rows. */
void observer_tune(drive *axis);

/* Without friction, the load is the cutting force, the friction and the offset together. */
size_t observer_add(const drive *axis, bool has_friction);

/* The observer without friction, less its own reading in the first air cut. */
size_t observer_add_with_profile(const drive *axis);

/* The load, with its lag and the size of its ripple corrected against the measured force. Its
 * steady part stays as it is. With no force, or `equalise: false`, the load itself. */
size_t observer_equalise(const drive *axis, size_t load);

#endif
