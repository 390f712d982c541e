/* The baseline: force as a weighted sum of current, Coulomb and viscous friction, and inertia. */
#include "fit/linear.h"

#include "fit/features.h"
#include "maths/least_squares.h"

/* Too small to bias a fit, but it lets features be near copies of each other. */
#define RIDGE 1e-8

double *linear_weights(const examples *from, size_t first, size_t count, size_t target) {
    least_squares *system = least_squares_new(count + 1);
    for (size_t i = 0; i < from->rows.count; i++) {
        const size_t r = from->rows.items[i];
        double *row = least_squares_row(system);
        for (size_t c = 0; c < count; c++) {
            row[c] = from->features.cells[r * from->features.width + first + c];
        }
        row[count] = 1;
        row[count + 1] = from->targets.cells[r * from->targets.width + target];
    }
    return least_squares_solve(system, RIDGE);
}

indices linear_fit(const fit_job *job, indices features, indices targets) {
    const examples seen = examples_of(job, features, targets);
    examples_require(job, &seen, features.count + 2);
    weighted_sum *sums = NEW(weighted_sum, targets.count);
    for (size_t j = 0; j < targets.count; j++) {
        sums[j] =
            examples_unscale(&seen, 0, features.count, linear_weights(&seen, 0, features.count, j));
        examples_rescale(&seen, j, &sums[j]);
    }
    release(seen.features.cells);
    return builder_add_sums(job->net, sums, targets.count);
}

static fit_result fit(const fit_job *job) {
    const dataset *data = job->data;
    return (fit_result){
        .estimates =
            linear_fit(job, features_rigid_body(job), indices_range(0, data->target_count)),
        .summary = data->layout->config->axis_count
                       ? "linear in current, with Coulomb and viscous friction and inertia"
                       : "linear in the inputs, by least squares"};
}

const estimator linear_estimator = {"linear", NAMES("kind"), .fit = fit};
