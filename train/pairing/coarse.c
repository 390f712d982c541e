#include "pairing/coarse.h"

#include "maths/spectrum.h"

#include <math.h>
#include <string.h>

#define RATE_HZ 100.0
#define WINDOW_S 0.2    /* long enough to leave tooth passing out of a level */
#define TREND_S 2.0     /* what is slower looks alike at any offset, and holds the sensor's drift */
#define APART_S 0.3     /* between guesses */
#define LEAST_SHARE 0.5 /* of the best guess's score, for another to count */

/* A channel's mean and deviation under a bell-shaped window; NAN in and near a gap. */
static void summarise(const grid *of, size_t channel, size_t centre, double *level,
                      double *ripple) {
    const size_t reach = (size_t)ceil(WINDOW_S / 2 * of->rate_hz) + 1;
    const double pivot = of->values[centre * of->width + channel];
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (size_t r = centre - MIN(centre, reach); r < MIN(centre + reach, of->count); r++) {
        const double away = ((double)r - (double)centre) / (double)reach;
        const double weight = (1 - away * away) * (1 - away * away);
        const double value = of->values[r * of->width + channel] - pivot;
        total += weight;
        sum += weight * value;
        squares += weight * value * value;
    }
    *level = pivot + sum / total;
    *ripple = sqrt(fabs(squares - sum * sum / total) / total);
}

/* Each channel's level, and after those the logarithm of each one's ripple, which steps sharply at
 * the first touch of the tool, however slowly the level rises. */
static grid outline_of(const grid *from, size_t stride) {
    const size_t width = from->width;
    grid outline = {(from->count - 1) / stride + 1, 2 * width, NULL,
                    from->rate_hz / (double)stride};
    outline.values = NEW(double, outline.count *outline.width);
    for (size_t c = 0; c < width; c++) {
        double most = 1e-300;
        for (size_t r = 0; r < outline.count; r++) {
            double *row = &outline.values[r * outline.width];
            summarise(from, c, r * stride, &row[c], &row[width + c]);
            most = fmax(most, row[width + c]);
        }
        for (size_t r = 0; r < outline.count; r++) {
            double *ripple = &outline.values[r * outline.width + width + c];
            *ripple = log(*ripple / most + 0.01);
        }
    }
    return outline;
}

/* Takes a centred mean off each channel. Gaps become 0. */
static grid changes_of(grid whole) {
    grid changes = whole;
    changes.values = NEW(double, whole.count *whole.width);
    const size_t reach = (size_t)ceil(TREND_S / 2 * whole.rate_hz);
    for (size_t i = 0; i < whole.count * whole.width; i++) {
        const size_t row = i / whole.width;
        double sum = 0;
        double count = 0;
        for (size_t r = row - MIN(row, reach); r <= MIN(row + reach, whole.count - 1); r++) {
            const double step = whole.values[i] - whole.values[r * whole.width + i % whole.width];
            sum += isnan(step) ? 0 : step;
            count += !isnan(step);
        }
        changes.values[i] = count > 0 ? sum / count : 0;
    }
    return changes;
}

/* Gives a range of channels, together, a sum of squares of 1. */
static void normalise(const grid *in, size_t first, size_t count) {
    double squares = 1e-300;
    for (size_t i = 0; i < in->count * count; i++) {
        squares += pow(in->values[i / count * in->width + first + i % count], 2);
    }
    for (size_t i = 0; i < in->count * count; i++) {
        in->values[i / count * in->width + first + i % count] /= sqrt(squares);
    }
}

static void transform(const fft_plan *plan, const grid *from, size_t channel, double complex *to) {
    for (size_t r = 0; r < plan->length; r++) {
        to[r] = r < from->count ? from->values[r * from->width + channel] : 0;
    }
    fft_forward(plan, to);
}

/* The force's sum of squares that the clues explain, by lag. Negative lags wrap round. */
static double *explained_by_lag(const grid *clues, const grid *force, size_t length) {
    const fft_plan plan = fft_new(length);
    double *explained = NEW(double, length);
    double complex *measured = NEW(double complex, length);
    double complex *products = NEW(double complex, length);
    for (size_t f = 0; f < force->width; f++) {
        transform(&plan, force, f, measured);
        for (size_t c = 0; c < clues->width; c++) {
            transform(&plan, clues, c, products);
            for (size_t i = 0; i < length; i++) {
                products[i] = conj(products[i]) * measured[i];
            }
            fft_inverse(&plan, products);
            for (size_t i = 0; i < length; i++) {
                explained[i] += creal(products[i]) * creal(products[i]);
            }
        }
    }
    return explained;
}

static double likeness_at(const grid *clues, const grid *force, long lag) {
    const long first = MAX(-lag, 0);
    const long end = MIN((long)clues->count, (long)force->count - lag);
    if (end <= first) {
        return 0;
    }
    grid shared = {(size_t)(end - first), clues->width, NULL, clues->rate_hz};
    shared.values = NEW(double, shared.count *shared.width);
    memcpy(shared.values, &clues->values[(size_t)first * clues->width],
           shared.count * shared.width * sizeof(double));
    grid_orthonormalise(&shared);
    const double *measured = &force->values[(size_t)(first + lag) * force->width];
    double explained = 0;
    for (size_t pair = 0; pair < force->width * shared.width; pair++) {
        double sum = 0;
        for (size_t r = 0; r < shared.count; r++) {
            sum += measured[r * force->width + pair / shared.width] *
                   shared.values[r * shared.width + pair % shared.width];
        }
        explained += sum * sum;
    }
    double whole = 1e-300;
    for (size_t i = 0; i < shared.count * force->width; i++) {
        whole += measured[i] * measured[i];
    }
    return explained / whole;
}

static bool is_peak(const double *scores, size_t length, size_t at, size_t reach) {
    for (size_t step = 1; step <= reach; step++) {
        if (scores[(at + step) % length] > scores[at] ||
            scores[(at + length - step % length) % length] > scores[at]) {
            return false;
        }
    }
    return true;
}

guesses coarse_offsets(const grid *clues, const grid *force) {
    const scope searching = scope_begin();
    const size_t stride = (size_t)ceil(clues->rate_hz / RATE_HZ);
    grid slow_clues = changes_of(outline_of(clues, stride));
    const grid slow_force = changes_of(outline_of(force, stride));
    const double rate_hz = slow_clues.rate_hz;
    normalise(&slow_force, 0, force->width);
    normalise(&slow_force, force->width, force->width);
    grid_orthonormalise(&slow_clues);
    size_t length = 4;
    while (length < slow_clues.count + slow_force.count) {
        length *= 2;
    }
    const double *scores = explained_by_lag(&slow_clues, &slow_force, length);
    double *peaks = NEW(double, length);
    for (size_t i = 0; i < length; i++) {
        peaks[i] = is_peak(scores, length, i, (size_t)ceil(APART_S * rate_hz)) ? scores[i] : 0;
    }
    guesses found = {0};
    for (double least = 0; found.count < MOST_GUESSES;) {
        size_t best = 0;
        for (size_t i = 1; i < length; i++) {
            best = peaks[i] > peaks[best] ? i : best;
        }
        if (peaks[best] <= least) {
            break;
        }
        least = fmax(least, LEAST_SHARE * peaks[best]);
        peaks[best] = 0;
        const double lag = (double)best - (best < slow_force.count ? 0 : (double)length);
        found.likeness[found.count] = likeness_at(&slow_clues, &slow_force, lround(lag));
        found.offset_s[found.count++] = lag / rate_hz;
    }
    scope_end(searching);
    return found;
}
