#ifndef KERF_FIT_GLITCHES_H
#define KERF_FIT_GLITCHES_H

#include "signal/dataset.h"

/* Warns of each signal that leaps far beyond its usual span from one sample to the next, as at a
 * logger's error code or a wrapped position. One such sample can spoil a fit and its range. */
void warn_of_glitches(const dataset *data);

#endif
