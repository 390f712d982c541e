/* Features and targets as a fit wants them: each with mean 0 and deviation 1. */
#ifndef KERF_FIT_EXAMPLES_H
#define KERF_FIT_EXAMPLES_H

#include "fit/estimator.h"

typedef struct {
    float *cells; /* row by row, for every row of the dataset */
    size_t width;
    double *mean;
    double *deviation; /* 1 for a constant column */
} scaled_matrix;

typedef struct {
    indices values; /* each feature's place in the net */
    scaled_matrix features;
    scaled_matrix targets;
    indices rows; /* the job's, less those at which lags are still filling */
} examples;

/* Computes the features by running the job's net over its data. */
examples examples_of(const fit_job *job, indices features, indices targets);

/* Fails, and says why, where there are fewer than `least` rows. */
void examples_require(const fit_job *job, const examples *from, size_t least);

/* A sum over scaled features (then a bias), as the same sum over the net's raw values. */
weighted_sum examples_unscale(const examples *from, size_t first, size_t count,
                              const double *weights);

/* Makes a sum that estimates a scaled target estimate the target itself. */
void examples_rescale(const examples *from, size_t target, weighted_sum *sum);

#endif
