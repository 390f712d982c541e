#ifndef KERF_MATHS_STATISTICS_H
#define KERF_MATHS_STATISTICS_H

#include <stddef.h>

/* The value below which `share` of the values lie; NAN for none. Reorders them. */
double quantile(double *values, size_t count, double share);

/* Starts as {0}. Welford's update: exact for values far from zero too. */
typedef struct {
    double count;
    double mean;
    double squares; /* about the mean */
} moments;

void moments_add(moments *to, double value);
double moments_deviation(moments of);

#endif
