#include "signal/sampler.h"

#include "maths/tick.h"

#include <float.h>
#include <math.h>

sampler sampler_new(const layout *shared) {
    return (sampler){.shared = shared, .last_positions = NEW(double, shared->config->input_count)};
}

/* In double: in float, 1 m of travel leaves about 4 mm/min of noise at 1 kHz. */
static double difference(const sampler *self, double position, double *last) {
    const double velocity = isnan(*last) ? 0 : (position - *last) * self->shared->rate_hz;
    /* Across a missing position, the next velocity would span two periods: it is missing too. */
    const bool is_known = isfinite(position) && !isinf(*last);
    *last = isfinite(position) ? position : INFINITY;
    return is_known ? velocity : NAN;
}

bool sampler_take(sampler *self, double time_s, const double *picked, float *inputs) {
    /* Stamps coarser than the period repeat, and then jump by as many periods, or two more. */
    const double jump = (time_s - self->last_time_s) * self->shared->rate_hz;
    const double periods =
        jump > 0 ? fmax(0, jump - (self->repeats > 0 ? self->repeats + 2 : 0)) : jump;
    self->repeats = jump == 0 && self->has_started ? self->repeats + 1 : 0;
    const bool starts_anew = !self->has_started || tick_is_gap(periods);
    self->has_started = true;
    self->last_time_s = time_s;

    const config *rules = self->shared->config;
    for (size_t i = 0; i < rules->input_count; i++) {
        double value = picked[i];
        if (rules->signals[i].is_position) {
            double *last = &self->last_positions[i];
            *last = starts_anew ? NAN : *last;
            value = difference(self, value, last);
        }
        inputs[i] = fabs(value) <= FLT_MAX ? (float)value : NAN;
    }
    return starts_anew;
}
