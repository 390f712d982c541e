/* The filter lags, and a table that rattles in its backlash adds ripple that is no cutting force.
 * Two high-passes of the load, weighted by least squares, take out what they can of both. */
#include "fit/kalman/observer.h"
#include "freeze/runner.h"
#include "maths/least_squares.h"

#include <math.h>

enum { LOAD, CHANGE, RIPPLE, TERM_COUNT };

#define RIPPLE_S 0.05 /* whatever is slower counts as steady */
#define RIDGE 1e-6

size_t observer_equalise(const drive *axis, size_t load) {
    const fit_job *job = axis->job;
    if (!node_flag_or(job->settings, "equalise", true) || !axis->has_force) {
        return load;
    }
    const double decays[] = {0, exp(-1 / (RIPPLE_S * axis->rate_hz))};
    weighted_sum sum = {0, indices_range(load, 1), NEW(double, TERM_COUNT)};
    indices_add_all(&sum.terms,
                    builder_add(job->net, sum.terms, (stage_plan){KERF_HIGHPASS, 0, 0, 2, decays}));
    const run_result run = runner_probe(job->net, sum.terms, job->data);
    least_squares *system = least_squares_new(2);
    for (size_t r = 0; r < job->data->row_count; r++) {
        if (axis->is_usable[r]) {
            const float *terms = &run.cells[r * TERM_COUNT];
            double *row = least_squares_row(system);
            row[0] = terms[CHANGE];
            row[1] = terms[RIPPLE];
            row[2] = dataset_target(job->data, r, axis->target) - terms[LOAD];
        }
    }
    release(run.cells);
    release(run.flags);
    const double *weights = least_squares_solve(system, RIDGE);
    sum.weights[LOAD] = 1;
    sum.weights[CHANGE] = weights[0];
    sum.weights[RIPPLE] = weights[1];
    return builder_add_sums(job->net, &sum, 1).items[0];
}
