#include "fit/crossed.h"

#include "maths/least_squares.h"
#include "signal/motion.h"

#include <math.h>

/* A drive answers late, so its current and velocity are taken at a few later moments too. */
enum { MOMENTS = 4, TERM_COUNT = 2 * MOMENTS + 2, MOST_ROWS = 20000, LEAST_ROWS = 1000 };
#define MOMENT_S 0.002
#define CLEARLY_LESS 0.8 /* of the own axis's RMS error */
#define RIDGE 1e-9

typedef struct {
    const dataset *data;
    size_t spacing; /* rows from one moment to the next */
    indices rows;
} sampling;

static void write_terms(const sampling *at, const axis_rule *axis, size_t row, double *terms) {
    for (size_t m = 0; m < MOMENTS; m++) {
        *terms++ = dataset_input(at->data, row + m * at->spacing, axis->current);
        *terms++ = dataset_input(at->data, row + m * at->spacing, axis->velocity);
    }
    *terms++ = dataset_input(at->data, row, axis->velocity) > 0;
    *terms = 1;
}

/* The squared error that a straight line on one axis's signals leaves of a force. */
static double unexplained(const sampling *at, const axis_rule *axis, size_t target) {
    least_squares *system = least_squares_new(TERM_COUNT);
    for (size_t i = 0; i < at->rows.count; i++) {
        double *row = least_squares_row(system);
        write_terms(at, axis, at->rows.items[i], row);
        row[TERM_COUNT] = dataset_target(at->data, at->rows.items[i], target);
    }
    const double *weights = least_squares_solve(system, RIDGE);
    double squares = 0;
    for (size_t i = 0; i < at->rows.count; i++) {
        double terms[TERM_COUNT];
        write_terms(at, axis, at->rows.items[i], terms);
        double error = dataset_target(at->data, at->rows.items[i], target);
        for (size_t t = 0; t < TERM_COUNT; t++) {
            error -= weights[t] * terms[t];
        }
        squares += error * error;
    }
    return squares;
}

static void check_target(const sampling *at, size_t target) {
    const config *rules = at->data->layout->config;
    const size_t own = motion_axis_of_target(rules, target);
    if (own == NO_AXIS) {
        return;
    }
    size_t best = own;
    double least = CLEARLY_LESS * CLEARLY_LESS * unexplained(at, &rules->axes[own], target);
    for (size_t a = 0; a < rules->axis_count; a++) {
        const double left = a == own ? least : unexplained(at, &rules->axes[a], target);
        best = left < least ? a : best;
        least = fmin(least, left);
    }
    if (best != own) {
        const char *name = config_target(rules, target)->name;
        warn("%s: %s follows axis %s far better than axis %s. If the dynamometer's axes are not "
             "the machine's, pick the right column, as in `columns: {%s: {from: COLUMN}}`",
             rules->path, name, rules->axes[best].name, rules->axes[own].name, name);
    }
}

void warn_of_crossed_axes(const dataset *data) {
    const config *rules = data->layout->config;
    const size_t spacing = (size_t)fmax(1, fmin(MOMENT_S * data->layout->rate_hz, LEAST_ROWS));
    if (rules->axis_count < 2 || data->row_count < LEAST_ROWS + MOMENTS * spacing) {
        return;
    }
    const scope checking = scope_begin();
    const indices all = indices_range(0, data->row_count - MOMENTS * spacing);
    const sampling at = {data, spacing, indices_thinned(all, MOST_ROWS)};
    for (size_t t = 0; t < rules->target_count; t++) {
        check_target(&at, t);
    }
    scope_end(checking);
}
