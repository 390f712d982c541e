/* Least squares on an equation that holds at every sample. All its terms pass through one low-pass,
 * which keeps it true, and removes the noise of differences and the resonances that it omits. */
#ifndef KERF_FIT_KALMAN_REGRESSION_H
#define KERF_FIT_KALMAN_REGRESSION_H

#include "fit/kalman/drive.h"

#define RIGID_BAND_HZ 50.0 /* below a ball screw's first resonance */

enum { MOST_TERMS = 8, SMOOTHING_ORDER = 3 };

typedef struct {
    size_t width; /* the terms, then the right side */
    double gain;
    double smoothed[SMOOTHING_ORDER][MOST_TERMS];
    size_t stride; /* neighbours are near copies, so a long recording is thinned */
    size_t seen;
    double *rows;
    size_t row_count;
} regression;

regression regression_new(const drive *of, size_t term_count, double smoothing_hz);

/* Takes the next sample's terms and right side; at most one for each row of the dataset. */
void regression_add(regression *to, const double terms[MOST_TERMS]);

/* Finds the weights that are not fixed, and returns the RMS error. */
double regression_solve(const regression *from, const bool *is_fixed, double *weights);

typedef struct {
    double low;
    double high;
    double (*cost)(void *context, double x);
    void *context;
} search;

/* The x of least cost: a coarse logarithmic grid, then `halvings` ever finer steps. */
double search_least(search range, int halvings);

#endif
