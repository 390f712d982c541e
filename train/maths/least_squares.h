/* Linear least squares by the normal equations, in double and in constant memory. */
#ifndef KERF_MATHS_LEAST_SQUARES_H
#define KERF_MATHS_LEAST_SQUARES_H

#include "base/job.h"

typedef struct least_squares least_squares;

least_squares *least_squares_new(size_t unknown_count);

/* The next equation, to be filled in: a coefficient for each unknown, then the right side. */
double *least_squares_row(least_squares *to);

/* `ridge` is relative to each unknown's own sum of squares, so that units do not matter.
 * An unknown whose coefficients were all 0 comes out as 0. Fails on a singular system. */
double *least_squares_solve(least_squares *from, double ridge);

/* Solves a x = b in place of b, for a symmetric positive definite `a` whose upper triangle is
 * given row by row, and overwritten. Returns false where it is not positive definite. */
bool solve_positive_definite(double *a, double *b, size_t count);

#endif
