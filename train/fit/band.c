#include "fit/band.h"

#include "fit/filters.h"
#include "freeze/runner.h"
#include "maths/least_squares.h"
#include "maths/statistics.h"
#include "signal/motion.h"

#include <math.h>

#define COVERAGE 0.95
#define SMOOTHING_S 0.02
#define HOLD_S 0.25
/* From this share of its top speed, an axis is clear of a reversal. */
#define CLEAR_SHARE 0.15
/* Shares of the mean error. A few reversals in training say too little to rule out the second. */
#define LEAST_BASE 0.3
#define LEAST_AT_REVERSAL 0.3

enum { BASE, SIZE, FIRST_AXIS };

/* `weights` holds FIRST_AXIS + axis_count for each output. */
static indices add_band(const fit_job *job, indices outputs, const double *weights) {
    const size_t axis_count = job->data->layout->config->axis_count;
    const size_t width = FIRST_AXIS + axis_count;
    const double rate_hz = job->data->layout->rate_hz;
    double *parameters = NEW(double, width *(1 + outputs.count));
    parameters[0] = rate_hz > 0 ? -expm1(-1 / (SMOOTHING_S * rate_hz)) : 1;
    parameters[1] = rate_hz > 0 ? exp(-1 / (HOLD_S * rate_hz)) : 0;
    for (size_t a = 0; a < axis_count; a++) {
        parameters[FIRST_AXIS + a] = 1 / (CLEAR_SHARE * filter_motion(job, a).top_speed);
    }
    for (size_t i = 0; i < width * outputs.count; i++) {
        parameters[width + i] = weights[i];
    }
    return builder_add(job->net, outputs,
                       (stage_plan){KERF_BAND, 0, axis_count, outputs.count, parameters});
}

/* Each row's outputs, then each axis's nearness to a reversal, as the band stage has it. */
static run_result probe_terms(const fit_job *job, indices outputs) {
    const size_t axis_count = job->data->layout->config->axis_count;
    indices values = {0};
    indices_add_all(&values, outputs);
    for (size_t a = 0; a < axis_count; a++) {
        double *weights = NEW(double, FIRST_AXIS + axis_count);
        weights[FIRST_AXIS + a] = 1;
        indices_add_all(&values, add_band(job, indices_range(0, 1), weights));
    }
    return runner_probe(job->net, values, job->data);
}

typedef struct {
    const dataset *data;
    run_result run;
    size_t output;
    size_t width;
    indices rows;
} band_terms;

/* An estimate at rest is flagged as none, so its error must not widen the band. */
static indices rows_with_estimate(const band_terms *of) {
    indices rows = {0};
    for (size_t r = 0; r < of->data->row_count; r++) {
        if (!(of->run.flags[r] & KERF_AT_REST)) {
            indices_add(&rows, r);
        }
    }
    return rows.count ? rows : indices_range(0, of->data->row_count);
}

static double term_at(const band_terms *of, size_t row, size_t term) {
    const float *cells = &of->run.cells[row * of->run.width];
    if (term >= FIRST_AXIS) {
        return cells[of->run.width - of->width + term];
    }
    return term == SIZE ? fabsf(cells[of->output]) : 1;
}

static double error_at(const band_terms *of, size_t row) {
    return fabs(of->run.cells[row * of->run.width + of->output] -
                dataset_output(of->data, row, of->output));
}

static bool is_own_axis(const band_terms *of, size_t term) {
    const size_t own = motion_axis_of_output(of->data->layout->config, of->output);
    return term >= FIRST_AXIS && (own == NO_AXIS || own == term - FIRST_AXIS);
}

/* The mean size of the error, as a sum of the terms with no weight below its least. */
static void fit_shape(const band_terms *of, double *weights) {
    least_squares *system = least_squares_new(of->width);
    double mean = 0;
    for (size_t i = 0; i < of->rows.count; i++) {
        const size_t r = of->rows.items[i];
        double *row = least_squares_row(system);
        for (size_t term = 0; term < of->width; term++) {
            row[term] = term_at(of, r, term);
        }
        row[of->width] = error_at(of, r);
        mean += row[of->width] / (double)of->rows.count;
    }
    const double *fitted = least_squares_solve(system, 1e-3);
    for (size_t term = 0; term < of->width; term++) {
        const double least = term == BASE ? LEAST_BASE : is_own_axis(of, term) * LEAST_AT_REVERSAL;
        weights[term] = fmax(fitted[term], least * mean);
    }
}

/* The factor on the shape at which it covers its share of the rows. */
static double covering_factor(const band_terms *of, const double *weights) {
    const size_t rows = of->rows.count;
    double *ratios = NEW(double, rows);
    for (size_t i = 0; i < rows; i++) {
        const size_t r = of->rows.items[i];
        double shape = 0;
        for (size_t term = 0; term < of->width; term++) {
            shape += weights[term] * term_at(of, r, term);
        }
        ratios[i] = shape > 0 ? error_at(of, r) / shape : 0;
    }
    /* Of few rows, a later rank is needed to cover as much of what is still to come. */
    const double factor = quantile(ratios, rows, fmin(1, COVERAGE * (1 + 1 / (double)rows)));
    release(ratios);
    return factor;
}

indices band_fit(const fit_job *job, indices outputs, const double *optimism) {
    const config *rules = job->data->layout->config;
    band_terms terms = {job->data, probe_terms(job, outputs),
                        .width = FIRST_AXIS + rules->axis_count};
    terms.rows = rows_with_estimate(&terms);
    double *weights = NEW(double, terms.width *outputs.count);
    for (; terms.output < outputs.count; terms.output++) {
        double *own = &weights[terms.output * terms.width];
        fit_shape(&terms, own);
        const indices targets = rules->outputs[terms.output].targets;
        double largest = 1;
        for (size_t i = 0; i < targets.count; i++) {
            largest = fmax(largest, optimism[targets.items[i]]);
        }
        const double factor = largest * covering_factor(&terms, own);
        for (size_t term = 0; term < terms.width; term++) {
            own[term] *= factor;
        }
    }
    return add_band(job, outputs, weights);
}
