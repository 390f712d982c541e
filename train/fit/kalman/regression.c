#include "fit/kalman/regression.h"

#include "maths/least_squares.h"

#include <math.h>

#define RIDGE 1e-10
#define GRID_RATIO 4.0
enum { MOST_ROWS = 16384 };

regression regression_new(const drive *of, size_t term_count, double smoothing_hz) {
    const size_t rows = of->job->data->row_count;
    const size_t stride = rows / MOST_ROWS + 1;
    return (regression){.width = term_count + 1,
                        .gain = -expm1(-2 * M_PI * fmin(smoothing_hz / of->rate_hz, 0.1)),
                        .stride = stride,
                        .rows = NEW(double, (rows / stride + 1) * (term_count + 1))};
}

void regression_add(regression *to, const double terms[MOST_TERMS]) {
    for (size_t c = 0; c < MOST_TERMS; c++) {
        double value = terms[c];
        for (size_t k = 0; k < SMOOTHING_ORDER; k++) {
            value = to->smoothed[k][c] += to->gain * (value - to->smoothed[k][c]);
        }
    }
    if (to->seen++ % to->stride == 0) {
        double *row = &to->rows[to->row_count++ * to->width];
        for (size_t c = 0; c < to->width; c++) {
            row[c] = to->smoothed[SMOOTHING_ORDER - 1][c];
        }
    }
}

static double rms_error(const regression *from, const double *weights) {
    const size_t count = from->width - 1;
    double squares = 0;
    for (size_t r = 0; r < from->row_count; r++) {
        const double *terms = &from->rows[r * from->width];
        double error = terms[count];
        for (size_t c = 0; c < count; c++) {
            error -= weights[c] * terms[c];
        }
        squares += error * error;
    }
    return sqrt(squares / (double)from->row_count);
}

double regression_solve(const regression *from, const bool *is_fixed, double *weights) {
    const size_t count = from->width - 1;
    const scope solving = scope_begin();
    least_squares *system = least_squares_new(count);
    for (size_t r = 0; r < from->row_count; r++) {
        const double *terms = &from->rows[r * from->width];
        double *row = least_squares_row(system);
        row[count] = terms[count];
        for (size_t c = 0; c < count; c++) {
            row[c] = is_fixed[c] ? 0 : terms[c];
            row[count] -= is_fixed[c] ? weights[c] * terms[c] : 0;
        }
    }
    const double *solution = least_squares_solve(system, RIDGE);
    for (size_t c = 0; c < count; c++) {
        weights[c] = is_fixed[c] ? weights[c] : solution[c];
    }
    scope_end(solving);
    return rms_error(from, weights);
}

typedef struct {
    double x;
    double cost;
} trial_point;

static void try_point(const search *range, double x, trial_point *best) {
    const double cost =
        x < range->low || x > range->high ? INFINITY : range->cost(range->context, x);
    if (cost < best->cost) {
        *best = (trial_point){x, cost};
    }
}

double search_least(search range, int halvings) {
    trial_point best = {range.low, INFINITY};
    for (int i = 0; range.low * pow(GRID_RATIO, i) <= range.high; i++) {
        try_point(&range, range.low * pow(GRID_RATIO, i), &best);
    }
    double step = GRID_RATIO;
    for (int i = 0; i < halvings; i++) {
        const double centre = best.x;
        step = sqrt(step);
        try_point(&range, centre / step, &best);
        if (best.x == centre) {
            try_point(&range, centre * step, &best);
        }
    }
    return best.x;
}
