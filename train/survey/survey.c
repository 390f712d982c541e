#include "survey/survey.h"

#include "signal/seconds.h"

#include <math.h>

static void add_number(column_survey *to, size_t row, double value, double time_s) {
    to->first = to->count++ ? to->first : value;
    to->last = value;
    to->low = fmin(to->low, value);
    to->high = fmax(to->high, value);
    outline_add(&to->shape, row, value);
    if (isfinite(time_s)) {
        cadence_add(&to->clock, row + 1, time_s);
    }
}

static void add_row(survey *to, recording *file, file_clock clock) {
    if (recording_starts_anew(file)) {
        cadence_break(&to->clock, to->row_count);
    }
    double stamp = NAN;
    const bool is_timed =
        clock.column != NO_COLUMN && recording_try_number(file, clock.column, &stamp);
    const double time_s = is_timed ? stamp * clock.to_seconds : NAN;
    if (isfinite(time_s)) {
        cadence_add(&to->clock, to->row_count + 1, time_s);
    }
    for (size_t c = 0; c < recording_column_count(file); c++) {
        double value = NAN;
        if (!recording_try_number(file, c, &value)) {
            to->columns[c].text_count++;
        } else if (isfinite(value)) {
            add_number(&to->columns[c], to->row_count, value, time_s);
        }
    }
    to->row_count++;
}

survey survey_recording(recording *file) {
    const size_t width = recording_column_count(file);
    const file_clock clock = seconds_clock(file);
    survey made = {.columns = NEW(column_survey, width)};
    for (size_t c = 0; c < width; c++) {
        made.columns[c] = (column_survey){.first = NAN, .last = NAN, .low = NAN, .high = NAN};
    }
    while (recording_next(file)) {
        add_row(&made, file, clock);
    }
    cadence_settle(&made.clock);
    for (size_t c = 0; c < width; c++) {
        cadence_settle(&made.columns[c].clock);
    }
    return made;
}
