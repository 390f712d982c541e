#include "cuts/spikes.h"

#include "base/job.h"

#include <math.h>

/* Among fewer samples, plain noise could pass for a spike. */
enum { LEAST_REACH = 16 };

static bool is_spike(const double *samples, size_t count, size_t at, size_t reach) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = at - MIN(at, reach); i < MIN(at + reach + 1, count); i++) {
        if (i == at) {
            continue;
        }
        low = fmin(low, samples[i]);
        high = fmax(high, samples[i]);
        if (fmax(samples[at] - high, low - samples[at]) <= high - low) {
            return false;
        }
    }
    return true;
}

size_t spikes_remove(double *samples, size_t count, size_t reach) {
    size_t removed = 0;
    for (size_t at = 0; count > LEAST_REACH && at < count; at++) {
        if (is_spike(samples, count, at, MAX(reach, LEAST_REACH))) {
            samples[at] = samples[at ? at - 1 : 1];
            removed++;
        }
    }
    return removed;
}
