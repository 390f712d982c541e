#include "survey/seconds.h"

#include "base/number.h"
#include "signal/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

file_clock seconds_clock(const recording *file) {
    const size_t index = recording_time_column(file);
    const double factor =
        index == NO_COLUMN ? NAN : unit_factor(recording_column(file, index)->unit, "s");
    return (file_clock){isnan(factor) ? NO_COLUMN : index, factor};
}

double seconds_exact(double stamp, double to_seconds) {
    if (to_seconds == 1 || !isfinite(stamp)) {
        return stamp;
    }
    char text[2 * NUMBER_TEXT_SIZE];
    const double places = log10(to_seconds);
    if (fabs(places - round(places)) > 1e-9) { /* minutes or hours */
        snprintf(text, sizeof text, "%.15g", stamp * to_seconds);
        return strtod(text, NULL);
    }
    text[number_print(text, stamp)] = '\0';
    const size_t digits = strcspn(text, "eE");
    const long exponent = text[digits] ? strtol(text + digits + 1, NULL, 10) : 0;
    snprintf(text + digits, sizeof text - digits, "e%ld", exponent + lround(places));
    return strtod(text, NULL);
}
