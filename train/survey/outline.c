#include "survey/outline.h"

#include "base/job.h"

static extent joined(extent a, extent b) {
    if (!a.is_filled || !b.is_filled) {
        return a.is_filled ? a : b;
    }
    return (extent){MIN(a.low, b.low), MAX(a.high, b.high), true};
}

void outline_add(outline *to, size_t row, double value) {
    for (; row >> to->halvings >= OUTLINE_BINS; to->halvings++) {
        for (size_t i = 0; i < OUTLINE_BINS; i++) {
            to->bins[i] =
                2 * i < OUTLINE_BINS ? joined(to->bins[2 * i], to->bins[2 * i + 1]) : (extent){0};
        }
    }
    extent *bin = &to->bins[row >> to->halvings];
    *bin = joined(*bin, (extent){value, value, true});
    to->sum += value;
    to->count++;
}

extent *outline_stretches(const outline *of, size_t row_count, size_t count) {
    extent *stretches = NEW(extent, count);
    for (size_t i = 0; i < OUTLINE_BINS && i << of->halvings < row_count; i++) {
        extent *stretch = &stretches[(i << of->halvings) * count / row_count];
        *stretch = joined(*stretch, of->bins[i]);
    }
    return stretches;
}

double outline_peak(const outline *of, extent stretch) {
    const double mean = of->sum / (double)of->count;
    return stretch.high - mean >= mean - stretch.low ? stretch.high : stretch.low;
}
