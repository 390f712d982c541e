#include "signal/holder.h"

#include <math.h>

/* A slower channel is empty in a third or more of the rows, and in even runs; after a gap in time,
 * one run may be twice as long. */
bool holder_take(holder *self, double value, bool is_empty) {
    self->row_count++;
    if (!is_empty) {
        if (self->has_sample && self->empty_run > self->usual_run) {
            self->usual_run = self->empty_run;
        }
        self->empty_run = 0;
        self->has_sample = true;
        self->last = value;
        return false;
    }
    self->empty_count++;
    self->empty_run++;
    const bool is_between = 3 * self->empty_count >= self->row_count &&
                            (self->usual_run == 0 || self->empty_run <= 2 * self->usual_run + 1);
    self->last = is_between && self->has_sample ? self->last : NAN;
    return is_between;
}

double glider_take(glider *self, double position, bool is_held) {
    if (is_held) {
        self->held_rows++;
        self->is_slow |= !isnan(position);
    } else {
        const double step = (position - self->last_sample) / (double)(self->held_rows + 1);
        self->step = self->is_slow && isfinite(step) ? step : 0;
        self->last_sample = position;
        self->held_rows = 0;
    }
    const bool glides = self->is_slow && isfinite(self->position) && isfinite(position);
    self->position = glides ? self->position + self->step : position;
    return self->position;
}
