/* A stretch of a recording with tooth ripple and noise averaged out, on a coarse grid of points. */
#ifndef KERF_CUTS_TREND_H
#define KERF_CUTS_TREND_H

#include "signal/dataset.h"

enum { POINTS_PER_WINDOW = 8 };

/* The points from `first` up to, but without, `end`. */
typedef struct {
    size_t first;
    size_t end;
} span;

typedef struct {
    double *points; /* each holds all the inputs */
    size_t width;
    size_t count;
    size_t first_row; /* the centre of the first point */
    size_t step;      /* rows from one point to the next */
} trend;

/* Has no points where the rows are fewer than one window. */
trend trend_of(const dataset *data, row_range rows, double window_s);

static inline const double *trend_at(const trend *of, size_t point) {
    return &of->points[point * of->width];
}

/* The rows that these points stand for. */
row_range trend_rows(const trend *of, span points);

/* Adds the next point to a span, and to the mean of each input over it. */
void trend_extend(const trend *of, span *points, double *mean);

/* The median of each input. */
double *trend_level(const trend *of, span points);

/* An input's standard deviation, from its smaller changes over one window, so that entries and
 * exits do not count. */
double trend_noise(const trend *of, span points, size_t input);

#endif
