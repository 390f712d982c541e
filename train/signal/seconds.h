/* A recording's own clock, in seconds. */
#ifndef KERF_SIGNAL_SECONDS_H
#define KERF_SIGNAL_SECONDS_H

#include "recording/recording.h"

typedef struct {
    size_t column; /* NO_COLUMN where none is a time in a known unit */
    double to_seconds;
} file_clock;

file_clock seconds_clock(const recording *file);

/* The product as it would be worked out in decimals: 9 ms is 0.009, not 0.009000000000000001. */
double seconds_exact(double stamp, double to_seconds);

#endif
