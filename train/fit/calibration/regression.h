/* Small least-squares fits, and the choice between them. */
#ifndef KERF_FIT_CALIBRATION_REGRESSION_H
#define KERF_FIT_CALIBRATION_REGRESSION_H

#include "base/job.h"

enum { MOST_REGRESSION_TERMS = 8 };

/* A term that is 0 in every equation gets a coefficient of 0. */
typedef struct {
    double terms[MOST_REGRESSION_TERMS];
    double result;
    double weight; /* of its squared miss */
} equation;

typedef struct {
    double coefficients[MOST_REGRESSION_TERMS];
    double squares; /* the weighted sum of the squared misses */
} regression;

regression regression_of(const equation *equations, size_t count);
double regression_miss(const regression *of, const equation *at);

/* Schwarz's criterion, with a penalty that grows as the rows run out. Lower is better. */
double regression_criterion(double squares, size_t row_count, size_t unknown_count);

#endif
