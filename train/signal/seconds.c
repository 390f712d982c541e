#include "signal/seconds.h"

#include "signal/units.h"

#include <math.h>

/* Up to these, a double holds every whole number, and every power of ten. */
#define MOST_EXACT_WHOLE 0x1p53
#define MOST_EXACT_TEN 1e22

typedef struct {
    double digits;
    double divisor; /* a power of ten */
} fraction;

file_clock seconds_clock(const recording *file) {
    const size_t index = recording_time_column(file);
    const double factor =
        index == NO_COLUMN ? NAN : unit_factor(recording_column(file, index)->unit, "s");
    return (file_clock){isnan(factor) ? NO_COLUMN : index, factor};
}

/* The shortest decimal that reads as `value`; or `value` over 1, where that is too long to hold. */
static fraction as_decimal(double value) {
    fraction tried = {value, 1};
    while (fabs(tried.digits) < MOST_EXACT_WHOLE && tried.divisor <= MOST_EXACT_TEN) {
        tried.digits = rint(tried.digits);
        if (tried.digits / tried.divisor == value) {
            return tried;
        }
        tried.divisor *= 10;
        tried.digits = value * tried.divisor;
    }
    return (fraction){value, 1};
}

/* Both products are exact for a stamp of usual length, so only the division rounds. */
double seconds_exact(double stamp, double to_seconds) {
    if (to_seconds == 1) {
        return stamp;
    }
    const fraction time = as_decimal(stamp);
    const fraction unit = as_decimal(to_seconds);
    return time.digits * unit.digits / (time.divisor * unit.divisor);
}
