/* A table's columns by the part that they play in a calibration, in the units of its law. */
#ifndef KERF_FIT_CALIBRATION_ROLES_H
#define KERF_FIT_CALIBRATION_ROLES_H

#include "fit/estimator.h"
#include "freeze/formula.h"

typedef struct {
    const char *name; /* NULL for an optional role that no column plays; its values are 0 */
    const char *unit;
    size_t signal;
    double factor; /* from the column's unit; a column without one is taken as it is */
    const dataset *data;
} role;

/* The input that the model's `key` names. A `unit` of "" keeps the column's own. */
role role_required(const fit_job *job, const char *key, const char *unit);
role role_optional(const fit_job *job, const char *key, const char *unit);

/* The one measured force, in N. Fails where the config has more, or has `axes`. */
role role_force(const fit_job *job);

double role_at(role of, size_t row);

/* The largest size among these rows. */
double role_peak(role of, indices rows);

/* The speed up to which a drive is at rest: the model's `rest_speed`, or 1 % of the highest. */
double role_rest_speed(const fit_job *job, role speed);

/* The place of a role's input in the net, in the role's unit. */
size_t role_input(builder *net, role of);

/* A calibration's estimate: `newtons` in the force's own unit, flagged while `speed` is at rest. */
indices role_estimate(const fit_job *job, size_t newtons, role speed);

/* The rows in which the drive moves; all of them where no column gives its speed. */
indices rows_in_motion(const fit_job *job, indices rows, role speed);

/* Those in which the role's value is above 0. */
indices rows_positive(indices rows, role of);

/* Fails on fewer than `least` rows, and warns of the job's cuts that are not among them.
 * `condition` ends "cuts in which ...". */
void rows_require(const fit_job *job, indices rows, size_t least, const char *condition);

#endif
