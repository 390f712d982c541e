/* Finds what the config does not give of a drive, from the job's rows. */
#ifndef KERF_FIT_KALMAN_IDENTIFY_H
#define KERF_FIT_KALMAN_IDENTIFY_H

#include "fit/kalman/drive.h"

/* The force constant, mass, friction, offset and the current's delay. */
void identify_mechanics(drive *axis);

/* The loops' gains. The mechanics come first. */
void identify_servo(drive *axis);

#endif
