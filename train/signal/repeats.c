#include "signal/repeats.h"

enum { ROWS_THAT_SHOW_A_FINE_CLOCK = 20 };

bool repeats_take(repeat_finder *self, double stamp, bool is_unchanged) {
    const bool has_stood = stamp == self->last_stamp;
    self->is_repeat =
        has_stood && is_unchanged && self->distinct_run >= ROWS_THAT_SHOW_A_FINE_CLOCK;
    self->count += self->is_repeat;
    if (!self->is_repeat) {
        self->distinct_run = has_stood ? 0 : self->distinct_run + 1;
    }
    self->last_stamp = stamp;
    return self->is_repeat;
}
