#include "maths/tick.h"

#include "base/job.h"
#include "maths/statistics.h"

#include <math.h>

/* Up to this share, repeated stamps are rows written twice, and no clock coarser than the rate. */
#define MOST_STRAY_REPEATS 0.05

enum { STEPS_THAT_SHOW_THE_PERIOD = 100000 };

/* The median of the first steps that go forward; NAN where none does. */
static double typical_step(const double *stamps, size_t count) {
    double *steps = NEW(double, MIN(count, (size_t)STEPS_THAT_SHOW_THE_PERIOD));
    size_t step_count = 0;
    for (size_t i = 1; i < count && step_count < STEPS_THAT_SHOW_THE_PERIOD; i++) {
        if (stamps[i] > stamps[i - 1]) {
            steps[step_count++] = stamps[i] - stamps[i - 1];
        }
    }
    const double typical = quantile(steps, step_count, 0.5);
    release(steps);
    return typical;
}

tick tick_measure(const double *stamps, size_t count) {
    const double typical = typical_step(stamps, count);
    size_t step_count = 0;
    for (size_t i = 1; i < count; i++) {
        step_count += stamps[i] > stamps[i - 1];
    }

    /* The mean of the steps that are no gaps: rounding averages out of it, but not of a median. */
    const bool is_coarse = (double)step_count < (1 - MOST_STRAY_REPEATS) * (double)(count - 1);
    double sum = 0;
    double scatter = 0;
    double used = 0;
    for (size_t i = 1; i < count; i++) {
        const double step = stamps[i] - stamps[i - 1];
        if (step_count > 0 && !tick_is_gap(step / typical) && (step > 0 || is_coarse)) {
            sum += step;
            scatter = fmax(scatter, fabs(step - typical));
            used++;
        }
    }
    return used > 0 ? (tick){sum / used, 2 * scatter / sum} : (tick){NAN, 0};
}
