/* Friction as the paper has it: what the observer read in an air cut, played back against time. The
 * clock starts when the machine first moves, so the rest before that may be of any length. */
#include "fit/kalman/observer.h"
#include "freeze/formula.h"
#include "freeze/runner.h"
#include "signal/motion.h"

#include <math.h>

enum { MOST_POINTS = 8192, MOST_STEPS = 1 << 23 };
enum { LOAD_COLUMN, MOTION_COLUMN, COLUMN_COUNT };

/* The machine moves once its speed passes this share of its fastest axis's top speed. */
#define MOVING_SHARE 0.25F

/* Whether the job may learn from some of these rows, and they hold no force. */
static bool is_in_air(const drive *axis, row_range rows) {
    bool has_usable_row = false;
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        if (axis->is_usable[r] && dataset_target(axis->job->data, r, axis->target) != 0) {
            return false;
        }
        has_usable_row |= axis->is_usable[r];
    }
    return has_usable_row;
}

static const dataset_file *first_air_cut(const drive *axis) {
    const dataset *data = axis->job->data;
    for (size_t f = 0; f < data->file_count; f++) {
        if (data->files[f].is_air || is_in_air(axis, data->files[f].rows)) {
            return &data->files[f];
        }
    }
    node_fail(node_get(axis->job->settings, "friction"),
              "a friction profile needs an air cut along the same path; list one under `air`");
}

static size_t add_motion(const fit_job *job) {
    const config *rules = job->data->layout->config;
    weighted_sum *shares = NEW(weighted_sum, rules->axis_count);
    double fastest = 0;
    for (size_t a = 0; a < rules->axis_count; a++) {
        fastest = fmax(fastest, motion_top_speed(job->data, a));
    }
    double weight = fastest > 0 ? 1 / fastest : 0;
    for (size_t a = 0; a < rules->axis_count; a++) {
        shares[a] = (weighted_sum){0, indices_range(rules->axes[a].velocity, 1), &weight};
    }
    const indices parts = builder_add_sums(job->net, shares, rules->axis_count);
    return formula_norm(job->net, parts.items, parts.count);
}

/* From the last row before the clock starts to the file's end. */
static row_range rows_to_store(const dataset *data, const dataset_file *air, const float *cells) {
    const size_t end = air->rows.first + air->rows.count;
    for (size_t s = 0; s < data->stretch_count; s++) {
        if (data->stretches[s].first > air->rows.first && data->stretches[s].first < end) {
            fail("%s: a friction profile needs an air cut with no gap in time", air->path);
        }
    }
    size_t row = air->rows.first;
    while (row < end && cells[row * COLUMN_COUNT + MOTION_COLUMN] <= MOVING_SHARE) {
        row++;
    }
    if (row == air->rows.first || row == end || end - row > MOST_STEPS) {
        fail("%s: a friction profile needs an air cut that starts at rest, and then moves at the "
             "cuts' feed for at most %d samples",
             air->path, MOST_STEPS);
    }
    return (row_range){row - 1, end - row + 1};
}

/* Each point is the mean of the rows nearest to it. */
static stage_plan profile_plan(const dataset_file *air, row_range rows, const float *cells) {
    const size_t stride = rows.count / (MOST_POINTS - 1) + 1;
    const size_t count = (rows.count - 1) / stride + 2;
    const size_t last = rows.first + rows.count - 1;
    double *parameters = NEW(double, 2 + count);
    parameters[0] = MOVING_SHARE;
    parameters[1] = 1 / (double)stride;
    for (size_t p = 0; p < count; p++) {
        const size_t centre = MIN(rows.first + p * stride, last);
        /* The first point is held all through the rest, so it is the rest's mean. */
        const size_t low =
            p == 0 ? air->rows.first : centre - MIN(stride / 2, centre - air->rows.first);
        const size_t high = MIN(centre + stride / 2, last);
        for (size_t r = low; r <= high; r++) {
            parameters[2 + p] += cells[r * COLUMN_COUNT + LOAD_COLUMN] / (double)(high - low + 1);
        }
    }
    return (stage_plan){KERF_PROFILE, .size = count, .out_count = 1, .parameters = parameters};
}

size_t observer_add_with_profile(const drive *axis) {
    const fit_job *job = axis->job;
    const dataset_file *air = first_air_cut(axis);
    size_t places[COLUMN_COUNT];
    places[LOAD_COLUMN] = observer_add(axis, false);
    places[MOTION_COLUMN] = add_motion(job);
    const run_result run = runner_probe(job->net, (indices){places, COLUMN_COUNT}, job->data);
    const stage_plan plan = profile_plan(air, rows_to_store(job->data, air, run.cells), run.cells);
    release(run.cells);
    release(run.flags);

    weighted_sum force = {0, indices_range(places[LOAD_COLUMN], 1), (double[]){1, -1}};
    indices_add_all(&force.terms,
                    builder_add(job->net, indices_range(places[MOTION_COLUMN], 1), plan));
    return builder_add_sums(job->net, &force, 1).items[0];
}
