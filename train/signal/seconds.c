#include "signal/seconds.h"

#include "signal/units.h"

#include <math.h>

file_clock seconds_clock(const recording *file) {
    const size_t index = recording_time_column(file);
    const double factor =
        index == NO_COLUMN ? NAN : unit_factor(recording_column(file, index)->unit, "s");
    return (file_clock){isnan(factor) ? NO_COLUMN : index, factor};
}
