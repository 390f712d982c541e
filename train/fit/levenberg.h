/* Levenberg-Marquardt, with weight decay and early stopping. */
#ifndef KERF_FIT_LEVENBERG_H
#define KERF_FIT_LEVENBERG_H

#include "base/indices.h"

enum { BATCH_SIZE = 256 };

typedef struct {
    const size_t *examples;
    size_t count;    /* at most BATCH_SIZE */
    float *errors;   /* to be filled: estimate less target */
    float *jacobian; /* NULL, or to be filled: for each weight, a row BATCH_SIZE long */
    float *scratch;  /* as many floats as the problem asked for */
} batch;

typedef struct {
    const void *model;
    /* Called from several threads at once. */
    void (*evaluate)(const void *model, const float *weights, const batch *rows);
    size_t scratch_count;
    size_t weight_count;
    const double *decay; /* each weight's square, times this, adds to the mean squared error */
    indices fit;
    indices check; /* held out for early stopping; may be empty */
    size_t most_steps;
    uint64_t seed;
    const char *label; /* for the progress line */
} levenberg_problem;

typedef struct {
    size_t steps;      /* those that led to the weights returned */
    double check_rmse; /* of the fitted rows, where none are held out */
} levenberg_outcome;

/* Improves `weights` in place, and leaves those that did best on the held-out examples. */
levenberg_outcome levenberg_fit(const levenberg_problem *problem, float *weights);

/* The mean squared error over some examples, and half its gradient if `gradient` is not NULL. */
double levenberg_error(const levenberg_problem *problem, const float *weights, indices examples,
                       double *gradient);

#endif
