/* What an estimator is given, and what it gives back. */
#ifndef KERF_FIT_ESTIMATOR_H
#define KERF_FIT_ESTIMATOR_H

#include "base/json.h"
#include "freeze/builder.h"
#include "signal/dataset.h"

typedef struct {
    const dataset *data;
    indices rows;         /* those whose targets it may learn from, in order */
    const node *settings; /* the config's `model`; may be NULL */
    uint64_t seed;
    builder *net;           /* it appends its stages here */
    size_t most_rows;       /* where not 0, a trial: this many rows are enough */
    size_t hindsight_steps; /* estimate the force of this many steps ago; usually 0 */
} fit_job;

typedef struct {
    indices estimates;          /* one of the net's values for each target */
    const char *summary;        /* one line */
    const char *details;        /* whole lines, for `kerf train` and `kerf inspect`; may be NULL */
    json_t *figures;            /* what it identified, for --json; the arena's; may be NULL */
    const node *quick_settings; /* for calibrating the band; NULL for the job's own */
    indices bands; /* one value for each target, where the model has a band of its own; or none */
    const double *reach; /* for each input, then target, a size in range though unseen; or NULL */
} fit_result;

typedef struct {
    const char *kind;
    const char *const *keys; /* those that its `model` may hold */
    fit_result (*fit)(const fit_job *job);
    bool needs_no_force; /* it can be fitted to air cuts alone */
    bool is_calibration; /* of one drive, on a table of cuts */
} estimator;

/* Each is defined in the file of its name. The first is the default. */
// clang-format off
#define ESTIMATORS(X) \
    X(auto) \
    X(hindsight) \
    X(mlp) \
    X(kalman) \
    X(anfis) \
    X(offset) \
    X(linear) \
    X(torque_balance) \
    X(feed_current) \
    X(spindle_current) \
    X(spindle_load)
// clang-format on

#define DECLARE_ESTIMATOR(name) extern const estimator name##_estimator;
ESTIMATORS(DECLARE_ESTIMATOR)

/* The one that a config's `model` names. Checks that model's keys. */
const estimator *estimator_for(const node *settings);

#endif
