#include "signal/clock.h"

#include "maths/tick.h"

#include <math.h>

#define RATE_TOLERANCE 0.005
/* No drive reports faster, so a header that implies it has the wrong unit of time. */
#define MOST_DRIVE_RATE_HZ 250e3
/* Nor slower, so a time with no unit is then not in seconds. */
#define LEAST_DRIVE_RATE_HZ 5

static double rate_of(const picker *file, tick measured) {
    return 1 / (measured.period * file->time_to_seconds);
}

static bool rates_agree(double found_hz, double expected_hz, tick measured) {
    return fabs(found_hz / expected_hz - 1) <= RATE_TOLERANCE + measured.doubt;
}

/* Stamps such as 0.001 do not divide exactly, and nobody records at 999.9999999 Hz. */
static double round_rate(double rate_hz) {
    const double digit = pow(10, floor(log10(rate_hz)) - 5);
    return round(rate_hz / digit) * digit;
}

static void settle_rate(layout *shared, picker *file, tick measured) {
    if (rate_of(file, measured) > MOST_DRIVE_RATE_HZ && file->time_to_seconds < 1 &&
        1 / measured.period <= MOST_DRIVE_RATE_HZ) {
        warn("%s: by the time column's unit the rate is %g Hz, which no drive reports; the time is "
             "taken as seconds. Give its unit under `columns` to say so, or otherwise",
             recording_path(file->file), rate_of(file, measured));
        file->time_to_seconds = 1;
    }
    if (rate_of(file, measured) < LEAST_DRIVE_RATE_HZ && !file->has_time_unit &&
        shared->config->axis_count) {
        const char *name = recording_column(file->file, file->time_column)->name;
        fail("%s: if \"%s\" is in seconds, the rate is only %g Hz; give its unit, as in `time: %s` "
             "and `columns: {%s: {unit: ms}}`, or give `rate`",
             recording_path(file->file), name, rate_of(file, measured), name, name);
    }
    shared->rate_hz = round_rate(rate_of(file, measured));
    shared->is_settled = true;
}

/* Whether the stamps give the known rate in s, ms or microseconds, whatever the header says. */
static bool find_time_unit(const layout *shared, picker *file, tick measured) {
    static const double units_s[] = {1, 1e-3, 1e-6};
    if (file->has_time_unit && rate_of(file, measured) <= MOST_DRIVE_RATE_HZ) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(units_s); i++) {
        if (rates_agree(1 / (measured.period * units_s[i]), shared->rate_hz, measured)) {
            file->time_to_seconds = units_s[i];
            return true;
        }
    }
    return false;
}

void clock_check(layout *shared, picker *file, const double *stamps, size_t count) {
    const char *path = recording_path(file->file);
    const tick measured = tick_measure(stamps, count);
    if (isnan(measured.period)) {
        if (count > 1 || !shared->is_settled) {
            fail("%s: the time never advances, so there is no sample rate", path);
        }
    } else if (!shared->is_settled) {
        settle_rate(shared, file, measured);
    } else if (!rates_agree(rate_of(file, measured), shared->rate_hz, measured) &&
               !find_time_unit(shared, file, measured)) {
        fail("%s: is sampled at %g Hz, but the net is for %g Hz (measured from %.10g to %.10g s)",
             path, round_rate(rate_of(file, measured)), shared->rate_hz,
             stamps[0] * file->time_to_seconds, stamps[count - 1] * file->time_to_seconds);
    }
}
