/* Channels on one instrument's clock, and their values at other times. */
#ifndef KERF_PAIRING_SERIES_H
#define KERF_PAIRING_SERIES_H

#include "base/indices.h"

typedef struct {
    const char *path;
    size_t count;
    size_t width;
    double *values;  /* row by row */
    double origin_s; /* the first stamp */
    double *time_s;  /* since then */
    double rate_hz;
    indices ends; /* the row after each stretch that has no gap in it */
} series;

/* Sets the clock from each row's stamp. Rounding and jitter are evened out. Fails where the time
 * goes back or never advances. */
void series_set_clock(series *to, const double *stamps_s);

static inline double series_duration_s(const series *of) {
    return of->time_s[of->count - 1];
}

/* One row, at a time since the origin, free of what a rate of `for_hz` would alias: flat to 0.39 of
 * that rate, and 70 dB down from 0.51. Returns false in a gap and beyond the ends. */
bool series_at(const series *from, double time_s, double for_hz, double *row);

/* Evenly spaced rows from a series' origin on. Those in a gap are NAN. */
typedef struct {
    size_t count;
    size_t width;
    double *values;
    double rate_hz;
} grid;

/* Filtered as series_at() does. */
grid series_grid(const series *from, double rate_hz, double for_hz);

/* Makes channels orthonormal, so that squared products with them sum to what a least-squares fit
 * explains. A channel that adds nothing becomes 0. No value may be NAN. */
void grid_orthonormalise(grid *channels);

#endif
