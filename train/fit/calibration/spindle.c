#include "fit/calibration/spindle.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_CUTS = 4 };
#define SAME_SPEED_SHARE 0.01
/* Facing to the centre would otherwise divide by 0. */
#define LEAST_DIAMETER_MM 0.1

static int by_speed(const void *a, const void *b) {
    const double first = ((const spindle_cut *)a)->rpm;
    const double second = ((const spindle_cut *)b)->rpm;
    return (first > second) - (first < second);
}

spindle spindle_read(const fit_job *job, const char *effort_key) {
    role force = role_force(job);
    spindle of = {.job = job, .effort = role_required(job, effort_key, "")};
    of.speed = role_required(job, "speed", "rpm");
    of.diameter = role_required(job, "diameter", "mm");
    of.depth = role_optional(job, "depth", "mm");

    indices rows = rows_in_motion(job, dataset_cut_rows(job->data, job->rows), of.speed);
    of.sign = 2 * rows_positive(rows, force).count < rows.count ? -1 : 1;
    force.factor *= of.sign;
    rows = rows_positive(rows_positive(rows_positive(rows, force), of.effort), of.diameter);
    rows_require(job, rows, LEAST_CUTS,
                 text_format("the spindle turns, %s and %s are above 0, and %s has its usual sign",
                             of.effort.name, of.diameter.name, force.name));
    of.count = rows.count;
    of.cuts = NEW(spindle_cut, rows.count);
    const double peak = role_peak(force, rows);
    for (size_t i = 0; i < rows.count; i++) {
        const size_t r = rows.items[i];
        const double diameter = role_at(of.diameter, r) + role_at(of.depth, r);
        of.cuts[i] = (spindle_cut){fabs(role_at(of.speed, r)), role_at(of.effort, r),
                                   fmax(diameter, LEAST_DIAMETER_MM), role_at(force, r),
                                   role_at(force, r) / peak};
    }
    qsort(of.cuts, of.count, sizeof *of.cuts, by_speed);
    return of;
}

bool spindle_is_new_speed(const spindle_cut *cuts, size_t i) {
    /* Steps on a scale from the slowest, so that speeds which run on without a gap count too. */
    const double step = log1p(2 * SAME_SPEED_SHARE);
    return round(log(cuts[i].rpm / cuts[0].rpm) / step) >
           round(log(cuts[i - 1].rpm / cuts[0].rpm) / step);
}

size_t spindle_add_rpm(const spindle *of) {
    const size_t speed = role_input(of->job->net, of->speed);
    return formula_magnitude(of->job->net, speed);
}

size_t spindle_add_log_diameter(const spindle *of) {
    builder *net = of->job->net;
    const size_t diameter = of->depth.name
                                ? FORMULA_SUM(net, 0, {of->diameter.factor, of->diameter.signal},
                                              {of->depth.factor, of->depth.signal})
                                : role_input(net, of->diameter);
    return formula_power(net, KERF_LOG2, formula_at_least(net, diameter, LEAST_DIAMETER_MM));
}
