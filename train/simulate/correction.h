/* A lathe whose origin follows a net's estimate of the error, and the part that it turns. */
#ifndef KERF_SIMULATE_CORRECTION_H
#define KERF_SIMULATE_CORRECTION_H

#include "freeze/frozen.h"
#include "simulate/lathe.h"

/* Means over the steady part of a pass, in mm. */
typedef struct {
    double diameter;
    double z_error;
} turned_size;

typedef struct {
    turned_size *sizes;   /* one for each pass */
    double spread;        /* mm: the largest less the smallest error of diameter */
    double flagged_share; /* of the steady samples */
} turned_part;

typedef struct {
    turned_part plain;
    turned_part corrected;
} correction_trial;

/* Runs the job without and with the net, on the same material and noise.
 * The second run is recorded at `path`, unless that is NULL. */
correction_trial correction_try(const lathe *job, const frozen_net *net, const char *path);

/* The share of the spread that the correction took away. */
static inline double correction_reduction(const correction_trial *of) {
    return 1 - of->corrected.spread / of->plain.spread;
}

#endif
