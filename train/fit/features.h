/* The features that estimators see. Each function appends the stages that compute them. */
#ifndef KERF_FIT_FEATURES_H
#define KERF_FIT_FEATURES_H

#include "fit/estimator.h"

enum { MOST_LAGS = 64 };

/* Every input, then every input one step ago, and so on. */
indices features_lagged(const fit_job *job, size_t lags);

/* The `lags` setting: 1 by default, and 0 for a table of cuts. */
size_t features_lag_setting(const fit_job *job);

/* The inputs, and each axis's direction and acceleration. */
indices features_rigid_body(const fit_job *job);

typedef struct {
    indices hidden; /* bounded or differenced, so that they cannot tell the place on a path */
    indices linear; /* for the bypass alone */
} physical_features;

physical_features features_physical(const fit_job *job);

#endif
