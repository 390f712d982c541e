#include "pairing/series.h"

#include "maths/tick.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

enum { KERNEL_ZEROS = 22, KERNEL_STEPS = 512, MOST_GRID_ROWS = 20000000 };
#define CUTOFF 0.9 /* of half the new rate */

/* Stamps that stay within a step of a straight line are a steady clock, badly written down. */
static void even_out(double *time_s, size_t count, double step_s) {
    const double period_s = (time_s[count - 1] - time_s[0]) / (double)MAX(count - 1, 1);
    for (size_t r = 0; r < count; r++) {
        if (fabs(time_s[0] + (double)r * period_s - time_s[r]) > step_s) {
            return;
        }
    }
    for (size_t r = 1; r < count; r++) {
        time_s[r] = time_s[0] + (double)r * period_s;
    }
}

void series_set_clock(series *to, const double *stamps_s) {
    to->origin_s = stamps_s[0];
    to->time_s = NEW(double, to->count);
    double step_sum_s = 0;
    double step_count = 0;
    for (size_t r = 1; r < to->count; r++) {
        if (stamps_s[r] < stamps_s[r - 1]) {
            fail("%s: the time goes back after %.12g s, at data row %zu, so it cannot be paired",
                 to->path, stamps_s[r - 1], r + 1);
        }
        to->time_s[r] = stamps_s[r] - to->origin_s;
    }
    const double period_s = tick_measure(to->time_s, to->count).period;
    if (isnan(period_s)) {
        fail("%s: the time never advances, so there is no sample rate", to->path);
    }
    /* Repeated stamps make the steps between the others longer than a period. */
    for (size_t r = 1; r < to->count; r++) {
        step_count += to->time_s[r] > to->time_s[r - 1];
    }
    const double repeats = (double)(to->count - 1) / step_count;
    const double step_s = period_s * repeats;
    for (size_t first = 0, r = 1; r <= to->count; r++) {
        if (r == to->count || tick_is_gap((to->time_s[r] - to->time_s[r - 1]) / step_s)) {
            even_out(&to->time_s[first], r - first, step_s);
            step_sum_s += to->time_s[r - 1] - to->time_s[first];
            indices_add(&to->ends, r);
            first = r;
        }
    }
    to->rate_hz = (double)(to->count - to->ends.count) / step_sum_s;
}

/* Half of a sinc under a Blackman window. */
static double kernel[KERNEL_ZEROS * KERNEL_STEPS + 2];

static void fill_kernel(void) {
    kernel[0] = 1;
    for (int i = 1; i < KERNEL_ZEROS * KERNEL_STEPS; i++) {
        const double x = M_PI * i / KERNEL_STEPS;
        const double angle = x / KERNEL_ZEROS;
        kernel[i] = sin(x) / x * (0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle));
    }
}

static double kernel_at(double zeros) {
    const double place = fmin(fabs(zeros), KERNEL_ZEROS) * KERNEL_STEPS;
    const size_t i = (size_t)place;
    return kernel[i] + (place - (double)i) * (kernel[i + 1] - kernel[i]);
}

/* The first row from `low` on that is not before the time; `high` where there is none. */
static size_t row_at(const series *in, size_t low, size_t high, double time_s) {
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (in->time_s[middle] < time_s) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The first stretch that does not end before the time, or the last. */
static size_t stretch_at(const series *in, double time_s) {
    size_t low = 0;
    for (size_t high = in->ends.count - 1; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (in->time_s[in->ends.items[middle] - 1] < time_s) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool series_at(const series *from, double time_s, double for_hz, double *row) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_kernel);
    const double slack_s = 0.01 / from->rate_hz;
    const size_t stretch = stretch_at(from, time_s - slack_s);
    const size_t first = stretch ? from->ends.items[stretch - 1] : 0;
    const size_t end = from->ends.items[stretch];
    if (time_s < from->time_s[first] - slack_s || time_s > from->time_s[end - 1] + slack_s) {
        return false;
    }
    const double zeros_hz = from->rate_hz > 1.01 * for_hz ? CUTOFF * for_hz : from->rate_hz;
    const double reach_s = KERNEL_ZEROS / zeros_hz;
    memset(row, 0, from->width * sizeof *row);
    double total = 0;
    for (size_t r = row_at(from, first, end, time_s - reach_s);
         r < end && from->time_s[r] < time_s + reach_s; r++) {
        const double weight = kernel_at((from->time_s[r] - time_s) * zeros_hz);
        total += weight;
        for (size_t c = 0; c < from->width; c++) {
            row[c] += weight * from->values[r * from->width + c];
        }
    }
    for (size_t c = 0; c < from->width; c++) {
        row[c] /= total;
    }
    return true;
}

grid series_grid(const series *from, double rate_hz, double for_hz) {
    const double count = floor(series_duration_s(from) * rate_hz) + 1;
    if (count > MOST_GRID_ROWS) {
        fail("%s: spans %g s, over the limit of %g s for finding an offset; give it in seconds",
             from->path, series_duration_s(from), MOST_GRID_ROWS / rate_hz);
    }
    grid even = {(size_t)count, from->width, NULL, rate_hz};
    even.values = NEW(double, even.count *even.width);
    for (size_t r = 0; r < even.count; r++) {
        double *row = &even.values[r * even.width];
        if (!series_at(from, (double)r / rate_hz, for_hz, row)) {
            for (size_t c = 0; c < even.width; c++) {
                row[c] = NAN;
            }
        }
    }
    return even;
}

static double product(const grid *of, size_t a, size_t b) {
    double sum = 0;
    for (size_t r = 0; r < of->count; r++) {
        sum += of->values[r * of->width + a] * of->values[r * of->width + b];
    }
    return sum;
}

void grid_orthonormalise(grid *channels) {
    const size_t width = channels->width;
    for (size_t c = 0; c < width; c++) {
        const double whole = product(channels, c, c);
        for (size_t earlier = 0; earlier < c; earlier++) {
            const double shared = product(channels, c, earlier);
            for (size_t r = 0; r < channels->count; r++) {
                channels->values[r * width + c] -= shared * channels->values[r * width + earlier];
            }
        }
        const double left = product(channels, c, c);
        const double scale = left > 1e-14 * whole ? 1 / sqrt(left) : 0;
        for (size_t r = 0; r < channels->count; r++) {
            channels->values[r * width + c] *= scale;
        }
    }
}
