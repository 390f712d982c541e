/* The error, averaged around reversals. */
#ifndef KERF_REPORT_PROFILE_H
#define KERF_REPORT_PROFILE_H

#include "signal/motion.h"

typedef struct {
    size_t count;  /* of points, with the reversal at the middle one */
    double step_s; /* between them */
    double *mean;  /* signed by the new direction, so that the two directions do not cancel */
    double *rms;
    size_t reversal_count;
} profile;

/* Those of the output's axis, or without one, of every axis; in the order of their rows. */
reversal_list profile_reversals(const dataset *data, size_t output);

/* Over one file's `rows`, where `errors` starts, and the reversals within them. Each point is also
 * a mean over one tooth period, whose ripple would hide the reversal; `tooth_hz` may be NAN. */
profile profile_average(const double *errors, row_range rows, reversal_list all, double rate_hz,
                        double tooth_hz);

#endif
