/* Fourier transforms, and the power of a signal by frequency. */
#ifndef KERF_MATHS_SPECTRUM_H
#define KERF_MATHS_SPECTRUM_H

#include "base/job.h"

#include <complex.h>

typedef struct {
    size_t length;
    const double complex *roots;
} fft_plan;

/* `length` is a power of two. */
fft_plan fft_new(size_t length);

/* In place: X[k] = sum of x[n] exp(-2 pi i k n / length). The inverse divides by the length. */
void fft_forward(const fft_plan *plan, double complex *values);
void fft_inverse(const fft_plan *plan, double complex *values);

/* Welch's estimate: the mean over half-overlapping Hann windows, each less its own mean. */
typedef struct {
    double bin_hz;
    size_t bin_count; /* from 0 Hz to half the rate */
    double *power;    /* the bins sum to the variance within a window */
    size_t window_count;
    fft_plan plan;
} spectrum;

/* `window_length` is a power of two, 4 or more. */
spectrum spectrum_new(size_t window_length, double rate_hz);

/* Adds a run of samples with no gap in it. One shorter than the window adds nothing. */
void spectrum_add(spectrum *to, const double *samples, size_t count);

#endif
