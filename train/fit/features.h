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
    indices hidden;
    indices linear; /* what must extrapolate, or would tell the place on a path: bypass only */
} feature_set;

/* Every axis, with up to a quarter second of memory. */
feature_set features_physical(const fit_job *job, size_t target);

/* The target's own axis over the last few milliseconds, around the job's hindsight: too little to
 * tell the place on a path or the phase of a tooth. Of the other axes, only the size of their
 * load, which presses on this axis's guideway. */
feature_set features_local(const fit_job *job, size_t target);

/* The target's own axis, with up to a second of memory: for gears and seals that wind up slowly. */
feature_set features_slow(const fit_job *job, size_t target);

#endif
