#include "fit/kalman/filter.h"

#include <lapacke.h>
#include <math.h>

enum { SQUARINGS = 16, TAYLOR_TERMS = 8, MOST_RICCATI_STEPS = 50000 };
#define SETTLED_SHARE 1e-10

static matrix identity(void) {
    matrix made = {0};
    for (size_t i = 0; i < MATRIX_SIZE; i++) {
        made.at[i][i] = 1;
    }
    return made;
}

/* Over the first `inner` columns of a, and rows of b. */
static matrix product(const matrix *a, const matrix *b, size_t inner) {
    matrix made = {0};
    for (size_t i = 0; i < MATRIX_SIZE; i++) {
        for (size_t k = 0; k < inner; k++) {
            for (size_t j = 0; j < MATRIX_SIZE; j++) {
                made.at[i][j] += a->at[i][k] * b->at[k][j];
            }
        }
    }
    return made;
}

static matrix transposed(const matrix *a) {
    matrix made;
    for (size_t i = 0; i < MATRIX_SIZE; i++) {
        for (size_t j = 0; j < MATRIX_SIZE; j++) {
            made.at[i][j] = a->at[j][i];
        }
    }
    return made;
}

/* By scaling and squaring. */
static matrix exponential(const matrix *a) {
    matrix sum = identity();
    for (int term = TAYLOR_TERMS; term > 0; term--) {
        sum = product(a, &sum, MATRIX_SIZE);
        for (size_t i = 0; i < MATRIX_SIZE; i++) {
            for (size_t j = 0; j < MATRIX_SIZE; j++) {
                sum.at[i][j] = (i == j) + ldexp(sum.at[i][j], -SQUARINGS) / term;
            }
        }
    }
    for (int i = 0; i < SQUARINGS; i++) {
        sum = product(&sum, &sum, MATRIX_SIZE);
    }
    return sum;
}

/* Takes `gain` times one row from each state's row. */
static void correct(matrix *rows, size_t measured, const double *gain, size_t count) {
    for (size_t j = 0; j < MATRIX_SIZE; j++) {
        const double seen = rows->at[measured][j];
        for (size_t i = 0; i < count; i++) {
            rows->at[i][j] -= gain[i] * seen;
        }
    }
}

/* One step of the Riccati equation. The noises are independent, so the measurements are taken one
 * at a time, with no inverse. Returns whether the gains still change. */
static bool riccati_step(const plant *of, const matrix *step, matrix *covariance,
                         double gains[MOST_MEASUREMENTS][MATRIX_SIZE]) {
    const size_t count = of->state_count;
    const matrix half = product(step, covariance, count);
    const matrix turned = transposed(&half);
    *covariance = product(step, &turned, count);
    for (size_t i = 0; i < count; i++) {
        covariance->at[i][i] += of->drift[i];
    }
    bool is_changing = false;
    for (size_t m = 0; m < of->measurement_count; m++) {
        const size_t state = of->measurements[m].state;
        const double variance = covariance->at[state][state] + of->measurements[m].variance;
        for (size_t i = 0; i < count; i++) {
            const double gain = covariance->at[i][state] / variance;
            is_changing |= fabs(gain - gains[m][i]) > SETTLED_SHARE * fabs(gain);
            gains[m][i] = gain;
        }
        correct(covariance, state, gains[m], count);
    }
    return is_changing;
}

/* The new estimates, from the old ones and the inputs: [A B]. */
static matrix estimator_rows(const plant *of) {
    const size_t count = of->state_count;
    matrix rows = exponential(&of->rates);
    for (size_t i = count; i < MATRIX_SIZE; i++) {
        rows.at[i][i] = 0;
    }
    matrix covariance = {0};
    for (size_t i = 0; i < count; i++) {
        covariance.at[i][i] = 1;
    }
    double gains[MOST_MEASUREMENTS][MATRIX_SIZE] = {0};
    size_t steps = 0;
    while (steps < MOST_RICCATI_STEPS && riccati_step(of, &rows, &covariance, gains)) {
        steps++;
    }
    for (size_t m = 0; m < of->measurement_count; m++) {
        const measurement *taken = &of->measurements[m];
        correct(&rows, taken->state, gains[m], count);
        for (size_t i = 0; i < count; i++) {
            rows.at[i][count + taken->input] += gains[m][i];
        }
    }
    for (size_t m = 0; m < of->measurement_count; m++) {
        const measurement *taken = &of->measurements[m];
        rows.at[taken->state][count + taken->input] -= taken->is_change;
    }
    return rows;
}

/* Where each state settles for each input: (I - A)^-1 B. */
static matrix steady_states(const plant *of, const matrix *rows) {
    const size_t count = of->state_count;
    matrix system = identity();
    matrix steady = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            system.at[i][j] -= rows->at[i][j];
        }
        for (size_t j = 0; j < of->input_count; j++) {
            steady.at[i][j] = rows->at[i][count + j];
        }
    }
    lapack_int pivots[MATRIX_SIZE];
    if (LAPACKE_dgesv(LAPACK_ROW_MAJOR, (int)count, (int)of->input_count, system.at[0], MATRIX_SIZE,
                      pivots, steady.at[0], MATRIX_SIZE) != 0) {
        fail("the observer has no steady state with these parameters");
    }
    return steady;
}

stage_plan filter_design(const plant *of) {
    const size_t count = of->state_count;
    const size_t width = count + of->input_count;
    const matrix rows = estimator_rows(of);
    const matrix steady = steady_states(of, &rows);
    const matrix carried = product(&rows, &steady, count);
    double *parameters = NEW(double, (count + 1) * width);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < width; j++) {
            parameters[i * width + j] = j < count ? rows.at[i][j] : -carried.at[i][j - count];
        }
    }
    for (size_t j = 0; j < of->input_count; j++) {
        parameters[count * width + j] = steady.at[0][j];
    }
    return (stage_plan){KERF_STATE_SPACE, .size = count, .out_count = 1, .parameters = parameters};
}
