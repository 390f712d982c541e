#include "maths/statistics.h"

#include "base/random.h"

#include <math.h>

static void swap(double *a, double *b) {
    const double kept = *a;
    *a = *b;
    *b = kept;
}

/* Quickselect, in three parts so that many equal values cost no more. */
double quantile(double *values, size_t count, double share) {
    if (count == 0) {
        return NAN;
    }
    const size_t rank = (size_t)lround(share * (double)(count - 1));
    generator pivots = {count};
    size_t low = 0;
    size_t high = count;
    for (;;) {
        const double pivot = values[low + random_below(&pivots, high - low)];
        size_t below = low;
        size_t above = high;
        for (size_t i = low; i < above;) {
            if (values[i] < pivot) {
                swap(&values[i++], &values[below++]);
            } else if (values[i] > pivot) {
                swap(&values[i], &values[--above]);
            } else {
                i++;
            }
        }
        if (rank < below) {
            high = below;
        } else if (rank >= above) {
            low = above;
        } else {
            return pivot;
        }
    }
}

void moments_add(moments *to, double value) {
    const double from_old_mean = value - to->mean;
    to->count++;
    to->mean += from_old_mean / to->count;
    to->squares += from_old_mean * (value - to->mean);
}

double moments_deviation(moments of) {
    return sqrt(of.squares / of.count);
}
