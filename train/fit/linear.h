#ifndef KERF_FIT_LINEAR_H
#define KERF_FIT_LINEAR_H

#include "fit/examples.h"

/* The least-squares weights of `count` scaled features from `first` on, then the bias. */
double *linear_weights(const examples *from, size_t first, size_t count, size_t target);

/* Appends the best weighted sum of the features for each of these outputs. */
indices linear_fit(const fit_job *job, indices features, indices targets);

#endif
