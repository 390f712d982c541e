#include "fit/calibration/regression.h"

#include "maths/least_squares.h"

#include <math.h>

#define RIDGE 1e-12
/* Below this mean square, a miss is the rounding of floats and speaks for no further term. */
#define LEAST_MEAN_SQUARE 1e-9

double regression_miss(const regression *of, const equation *at) {
    double miss = at->result;
    for (size_t t = 0; t < MOST_REGRESSION_TERMS; t++) {
        miss -= of->coefficients[t] * at->terms[t];
    }
    return miss;
}

regression regression_of(const equation *equations, size_t count) {
    const scope solving = scope_begin();
    least_squares *system = least_squares_new(MOST_REGRESSION_TERMS);
    for (size_t i = 0; i < count; i++) {
        const double scale = sqrt(equations[i].weight);
        double *row = least_squares_row(system);
        for (size_t t = 0; t < MOST_REGRESSION_TERMS; t++) {
            row[t] = scale * equations[i].terms[t];
        }
        row[MOST_REGRESSION_TERMS] = scale * equations[i].result;
    }
    const double *solved = least_squares_solve(system, RIDGE);
    regression fitted = {0};
    for (size_t t = 0; t < MOST_REGRESSION_TERMS; t++) {
        fitted.coefficients[t] = solved[t];
    }
    scope_end(solving);
    for (size_t i = 0; i < count; i++) {
        fitted.squares += equations[i].weight * pow(regression_miss(&fitted, &equations[i]), 2);
    }
    return fitted;
}

double regression_criterion(double squares, size_t row_count, size_t unknown_count) {
    if (row_count <= unknown_count) {
        return INFINITY;
    }
    const double rows = (double)row_count;
    const double unknowns = (double)unknown_count;
    return rows * log(fmax(squares / rows, LEAST_MEAN_SQUARE)) +
           unknowns * log(rows) * rows / (rows - unknowns);
}
