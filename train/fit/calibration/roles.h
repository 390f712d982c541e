/* A table's columns by the part that they play in a calibration, in the units of its law. */
#ifndef KERF_FIT_CALIBRATION_ROLES_H
#define KERF_FIT_CALIBRATION_ROLES_H

#include "fit/estimator.h"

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

/* The job's rows that come from air cuts, or those that do not. */
indices rows_of_kind(const fit_job *job, bool is_air);

/* Those in which the drive moves; all of them where no column gives its speed. */
indices rows_in_motion(const fit_job *job, indices rows, role speed);

/* Those in which the role's value is above 0. */
indices rows_positive(indices rows, role of);

/* Fails on fewer than `least` rows, and warns of the job's cuts that are not among them.
 * `condition` ends "cuts in which ...". */
void rows_require(const fit_job *job, indices rows, size_t least, const char *condition);

#endif
