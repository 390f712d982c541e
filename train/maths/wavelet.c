#include "maths/wavelet.h"

#include "maths/statistics.h"

#include <math.h>

enum { TAPS = 10 };
#define MEDIAN_OF_UNIT_NOISE 0.6745

static const double low_pass[TAPS] = {
    0.0033357252854737712, -0.012580751999081999, -0.006241490212798274, 0.07757149384004572,
    -0.032244869584638375, -0.24229488706638203,  0.13842814590132074,   0.7243085284377729,
    0.6038292697971896,    0.16010239797419293};

static double high_pass(size_t tap) {
    return (tap % 2 ? 1 : -1) * low_pass[TAPS - 1 - tap];
}

typedef struct {
    double *smooth;
    double *detail;
    size_t count;
} halves;

static halves split(const double *samples, size_t count) {
    const size_t half = (count + TAPS - 1) / 2;
    const halves parts = {NEW(double, half), NEW(double, half), half};
    for (size_t i = 0; i < half; i++) {
        for (size_t tap = 0; tap < TAPS; tap++) {
            const size_t at = 2 * i + 1 >= tap ? 2 * i + 1 - tap : tap - 2 * i - 2;
            const double sample = samples[at < count ? at : 2 * count - 1 - at];
            parts.smooth[i] += low_pass[tap] * sample;
            parts.detail[i] += high_pass(tap) * sample;
        }
    }
    return parts;
}

/* The wavelet is orthogonal, so this is split() transposed. */
static void join(halves parts, double *samples, size_t count) {
    for (size_t at = 0; at < count; at++) {
        samples[at] = 0;
        for (size_t tap = 1 - at % 2; tap < TAPS; tap += 2) {
            const size_t i = (at + tap - 1) / 2;
            samples[at] += low_pass[tap] * parts.smooth[i] + high_pass(tap) * parts.detail[i];
        }
    }
}

static double noise_of(halves finest) {
    double *sizes = NEW(double, finest.count);
    for (size_t i = 0; i < finest.count; i++) {
        sizes[i] = fabs(finest.detail[i]);
    }
    return quantile(sizes, finest.count, 0.5) / MEDIAN_OF_UNIT_NOISE;
}

/* `threshold` is NAN at the finest level, which sets it. */
static void shrink(double *samples, size_t count, size_t levels, double threshold) {
    if (levels == 0 || count / 2 < TAPS - 1) {
        return;
    }
    const halves parts = split(samples, count);
    if (isnan(threshold)) {
        threshold = noise_of(parts) * sqrt(2 * log((double)count));
    }
    for (size_t i = 0; i < parts.count; i++) {
        parts.detail[i] = copysign(fmax(fabs(parts.detail[i]) - threshold, 0), parts.detail[i]);
    }
    shrink(parts.smooth, parts.count, levels - 1, threshold);
    join(parts, samples, count);
}

void wavelet_denoise(double *samples, size_t count, size_t levels) {
    const scope working = scope_begin();
    shrink(samples, count, levels, NAN);
    scope_end(working);
}
