#include "signal/dynamometer.h"

#include "base/notice.h"
#include "base/text.h"
#include "maths/statistics.h"
#include "maths/tick.h"
#include "maths/wavelet.h"

#include <math.h>

enum { LEAST_CLIPPED = 8, LEAST_CLIPPED_RUN = 3, LEAST_WINDOW = 8, LEAST_IDLE_WINDOWS = 3 };
#define WINDOW_S 0.1

static double *cell(const force_rows *in, size_t row, size_t target) {
    return &in->values[row * in->stride + target];
}

static double time_of(const force_rows *in, size_t row) {
    return in->time_s ? in->time_s[row] : (double)row / in->rate_hz;
}

/* A real peak is met less often than the values just short of it. A rail is met more often. */
static void check_rail(const force_rows *in, size_t target, const char *name, double rail) {
    size_t on = 0;
    size_t near = 0;
    size_t first = SIZE_MAX;
    for (size_t r = 0, run = 0; r < in->count; r++) {
        const double short_by = fabs(*cell(in, r, target) - rail);
        run = short_by == 0 ? run + 1 : 0;
        on += short_by == 0;
        near += short_by > 0 && short_by < 0.01 * fabs(rail);
        first = run == LEAST_CLIPPED_RUN ? MIN(first, r + 1 - run) : first;
    }
    if (first != SIZE_MAX && on >= LEAST_CLIPPED && near > 0 && on > near) {
        warn(
            "%s: %s seems clipped at %g in %zu samples, first at %.10g s (data row %zu); check the "
            "amplifier's range",
            in->path, name, rail, on, time_of(in, first), first + 1);
    }
}

static void check_clipping(const force_rows *in, size_t target, const char *name) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t r = 0; r < in->count; r++) {
        low = fmin(low, *cell(in, r, target));
        high = fmax(high, *cell(in, r, target));
    }
    check_rail(in, target, name, low);
    check_rail(in, target, name, high);
}

static moments moments_of(const force_rows *in, size_t target, size_t first, size_t count) {
    moments all = {0};
    for (size_t r = first; r < first + count; r++) {
        moments_add(&all, *cell(in, r, target));
    }
    return all;
}

/* The rows at each end in which nothing is cut. */
typedef struct {
    size_t before;
    size_t after;
} idle_ends;

/* How many rows from one end are as still as the outermost window; 0 unless that is far stiller
 * than the cut. `ripple` is the largest deviation in any window. */
static size_t count_idle(const force_rows *in, size_t targets, size_t window, double ripple,
                         bool from_end) {
    size_t rows = in->count;
    for (size_t t = 0; t < targets; t++) {
        const moments outer = moments_of(in, t, from_end ? in->count - window : 0, window);
        const double noise = moments_deviation(outer);
        size_t still = 0;
        for (; noise <= 0.2 * ripple && still + window <= rows; still += window) {
            const moments next =
                moments_of(in, t, from_end ? in->count - still - window : still, window);
            if (moments_deviation(next) > 2 * noise + 0.02 * ripple ||
                fabs(next.mean - outer.mean) > noise + 0.1 * ripple) {
                break;
            }
        }
        rows = still;
    }
    return rows >= LEAST_IDLE_WINDOWS * window ? rows : 0;
}

static idle_ends find_idle(const force_rows *in, size_t targets) {
    const size_t window = MAX((size_t)fmin(WINDOW_S * in->rate_hz, 1e9), LEAST_WINDOW);
    double ripple = 0;
    for (size_t t = 0; t < targets; t++) {
        for (size_t first = 0; first + window <= in->count; first += window) {
            ripple = fmax(ripple, moments_deviation(moments_of(in, t, first, window)));
        }
    }
    if (ripple == 0) {
        return (idle_ends){0};
    }
    /* The rows next to the cut may hold its first touch. */
    return (idle_ends){count_idle(in, targets, window, ripple, false) * 2 / 3,
                       count_idle(in, targets, window, ripple, true) * 2 / 3};
}

static idle_ends given_idle(const force_rows *in, const node *settings) {
    const double before = ceil(node_positive_or(settings, "before", 0) * in->rate_hz);
    const double after = ceil(node_positive_or(settings, "after", 0) * in->rate_hz);
    if (before + after >= (double)in->count) {
        node_fail(settings, "`before` and `after` take up all of %s", in->path);
    }
    return (idle_ends){(size_t)before, (size_t)after};
}

/* Subtracts the line through the two ends' means, or the one end's mean. */
static void remove_zero(const config *rules, const force_rows *in, idle_ends idle) {
    const size_t last_first = in->count - idle.after;
    const double early_s = time_of(in, idle.before / 2);
    const double late_s = time_of(in, in->count - 1 - idle.after / 2);
    buffer removed = {0};
    for (size_t t = 0; t < rules->target_count; t++) {
        const double early = moments_of(in, t, 0, idle.before).mean;
        const double late = moments_of(in, t, last_first, idle.after).mean;
        const bool has_both = idle.before && idle.after && late_s > early_s;
        const double slope = has_both ? (late - early) / (late_s - early_s) : 0;
        const double level = idle.before ? early : late;
        for (size_t r = 0; r < in->count; r++) {
            *cell(in, r, t) -= level + slope * (time_of(in, r) - early_s);
        }
        buffer_print(&removed, "%s%s was off by %.3g, drifting by %.2g a second", t ? "; " : "",
                     config_target(rules, t)->name, level, slope);
    }
    notice("%s: zeroed on the first %.2f s and the last %.2f s: %s", in->path,
           (double)idle.before / in->rate_hz, (double)idle.after / in->rate_hz, removed.bytes);
}

static void zero(const config *rules, const force_rows *in, const node *settings) {
    const bool is_given = node_get(settings, "before") || node_get(settings, "after");
    const bool is_asked = node_flag_or(settings, "zero", is_given);
    if (!node_flag_or(settings, "zero", is_given || in->is_paired)) {
        return;
    }
    const idle_ends idle = is_given ? given_idle(in, settings) : find_idle(in, rules->target_count);
    if ((idle.before && idle.after) || (is_asked && (idle.before || idle.after))) {
        remove_zero(rules, in, idle);
    } else if (is_asked) {
        warn("%s: is not zeroed, since neither end is clearly idle; give `before` or `after`, in "
             "seconds, under `dynamometer`",
             in->path);
    }
}

static void denoise(const force_rows *in, size_t target, size_t levels) {
    double *stretch = NEW(double, in->count);
    for (size_t first = 0, r = 0; r < in->count; r++) {
        stretch[r] = *cell(in, r, target);
        if (r + 1 == in->count ||
            tick_is_gap((time_of(in, r + 1) - time_of(in, r)) * in->rate_hz)) {
            wavelet_denoise(&stretch[first], r + 1 - first, levels);
            first = r + 1;
        }
    }
    for (size_t r = 0; r < in->count; r++) {
        *cell(in, r, target) = stretch[r];
    }
    release(stretch);
}

void dynamometer_condition(const config *rules, const force_rows *force) {
    const node *settings = node_get(rules->root, "dynamometer");
    node_allow(settings, NAMES("zero", "before", "after", "denoise"));
    const size_t levels = node_whole_or(settings, "denoise", 0, 0, MOST_WAVELET_LEVELS);
    if (force->rate_hz == 0) {
        if (settings) {
            node_fail(settings,
                      "`dynamometer` needs a recording in time, but %s is a table of cuts",
                      force->path);
        }
        return;
    }
    for (size_t t = 0; t < rules->target_count; t++) {
        check_clipping(force, t, config_target(rules, t)->name);
    }
    zero(rules, force, settings);
    for (size_t t = 0; levels && t < rules->target_count; t++) {
        denoise(force, t, levels);
    }
}
