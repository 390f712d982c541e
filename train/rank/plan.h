/* What is held out, so that estimators are judged on cuts that they never saw. */
#ifndef KERF_RANK_PLAN_H
#define KERF_RANK_PLAN_H

#include "signal/dataset.h"

typedef struct {
    indices fitted; /* rows of `training` */
    indices held;   /* rows of `scored` */
} fold;

/* Each row of `scored` is held out by exactly one fold. */
typedef struct {
    const dataset *training;
    const dataset *scored;
    fold *folds;
    size_t fold_count;
    const char *method;      /* "test", "groups", "recordings", "rows" or "blocks" */
    const char *description; /* for people */
} fold_plan;

/* One fold that holds out the test recordings. Where there are none, cross-validation over the
 * training cuts, with at most 5 folds, or 40 for a table; air cuts then serve every fold. */
fold_plan plan_folds(const dataset *training, const dataset *test);

#endif
