#include "signal/survey.h"

#include "signal/clock.h"
#include "signal/units.h"

#include <math.h>

static double survey_cell(column_survey *seen, recording *file, size_t index) {
    double value = NAN;
    if (!recording_try_number(file, index, &value)) {
        seen->text_count++;
        return NAN;
    }
    if (isfinite(value)) {
        seen->first = seen->count++ ? seen->first : value;
        seen->last = value;
        seen->low = fmin(seen->low, value);
        seen->high = fmax(seen->high, value);
    }
    return value;
}

static void survey_clock(survey *to, const double *stamps, size_t count, double to_seconds) {
    const double period = clock_tick(stamps, count).period;
    to->rate_hz = 1 / (period * to_seconds);
    to->duration_s = (stamps[count - 1] - stamps[0]) * to_seconds;
    for (size_t i = 1; i < count; i++) {
        to->gap_count += clock_is_gap((stamps[i] - stamps[i - 1]) / period);
    }
}

survey survey_recording(recording *file) {
    const size_t width = recording_column_count(file);
    const size_t time_column = recording_time_column(file);
    survey made = {.rate_hz = NAN, .duration_s = NAN, .columns = NEW(column_survey, width)};
    for (size_t c = 0; c < width; c++) {
        made.columns[c] = (column_survey){.first = NAN, .last = NAN, .low = NAN, .high = NAN};
    }
    double *stamps = NULL;
    size_t stamp_count = 0;
    for (; recording_next(file); made.row_count++) {
        for (size_t c = 0; c < width; c++) {
            const double value = survey_cell(&made.columns[c], file, c);
            if (c == time_column && isfinite(value)) {
                APPEND(stamps, stamp_count) = value;
            }
        }
    }
    if (stamp_count > 1) {
        survey_clock(&made, stamps, stamp_count,
                     unit_factor(recording_column(file, time_column)->unit, "s"));
    }
    return made;
}
