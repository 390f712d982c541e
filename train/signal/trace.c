#include "signal/trace.h"

#include "base/text.h"
#include "maths/tick.h"
#include "signal/clock.h"
#include "signal/dynamometer.h"
#include "signal/pair.h"
#include "signal/units.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 100000000, MOST_GROUPS = 10000 };
#define MOST_MAGNITUDE 1e18   /* its square is still a float */
#define MOST_AIR_FORCE_N 25.0 /* RMS; above a dynamometer's noise and a workpiece's inertia */

static void check_row(const picker *file, const double *values) {
    for (size_t i = 0; i < file->count; i++) {
        if (!(fabs(values[i]) <= MOST_MAGNITUDE)) {
            const char *cell = recording_text(file->file, file->columns[i]);
            fail("%s: column \"%s\" %s", recording_place(file->file),
                 recording_column(file->file, file->columns[i])->name,
                 cell[0] ? text_format("holds \"%s\", not a usable number", cell) : "is empty");
        }
    }
}

static uint32_t group_number(group_names *groups, recording *file, size_t index) {
    const char *name = recording_text(file, index);
    if (!name[0]) {
        fail("%s: column \"%s\" is empty", recording_place(file),
             recording_column(file, index)->name);
    }
    for (size_t i = groups->count; i-- > 0;) {
        if (text_matches(groups->names[i], name)) {
            return (uint32_t)i;
        }
    }
    if (groups->count == MOST_GROUPS) {
        fail("%s: over the limit of %d groups", recording_place(file), MOST_GROUPS);
    }
    const char *kept = text_format("%s", name);
    APPEND(groups->names, groups->count) = kept;
    return (uint32_t)groups->count - 1;
}

static trace read_rows(picker *file, size_t width, const signal_rule *group, group_names *groups) {
    const size_t group_column = group ? picker_find(file->file, group) : NO_COLUMN;
    trace read = {.width = width};
    double row[MOST_SIGNALS] = {0};
    file->waits_for_all = true;
    for (double time = 0; picker_next(file, row, &time);) {
        check_row(file, row);
        if (file->repeats.is_repeat) {
            continue;
        }
        const size_t r = read.row_count++;
        if (r == MOST_ROWS) {
            fail("%s: over the limit of %d rows", recording_place(file->file), MOST_ROWS);
        }
        read.values = room_for_one_more(read.values, r, read.width * sizeof(double));
        memcpy(&read.values[r * read.width], row, read.width * sizeof(double));
        if (file->time_column != NO_COLUMN) {
            read.time_s = room_for_one_more(read.time_s, r, sizeof(double));
            read.time_s[r] = time;
        }
        if (recording_starts_anew(file->file)) {
            indices_add(&read.restarts, r);
        }
        if (group) {
            read.groups = room_for_one_more(read.groups, r, sizeof(uint32_t));
            read.groups[r] = group_number(groups, file->file, group_column);
        }
    }
    if (read.row_count == 0) {
        fail("%s: has no rows of data", recording_path(file->file));
    }
    return read;
}

/* A table of cuts may well note when each cut was made: only even steps make that a clock. */
static bool is_table(const config *rules, const trace *read) {
    if (rules->axis_count > 0 || rules->time) {
        return false;
    }
    if (!read->time_s) {
        return true;
    }
    const tick measured = tick_measure(read->time_s, read->row_count);
    return isnan(measured.period) || measured.doubt * (double)read->row_count > 0.5;
}

static void keep_results(scope reading, const trace *read, const layout *shared,
                         const group_names *groups) {
    scope_keep(reading, read->values);
    scope_keep(reading, read->time_s);
    scope_keep(reading, read->groups);
    scope_keep(reading, read->restarts.items);
    for (size_t i = 0; i < read->width; i++) {
        scope_keep(reading, shared->file_units[i]);
    }
    for (size_t i = 0; groups && i < groups->count; i++) {
        scope_keep(reading, groups->names);
        scope_keep(reading, groups->names[i]);
    }
}

static void stamp_evenly(trace *read, double rate_hz) {
    read->time_s = NEW(double, read->row_count);
    for (size_t r = 0; r < read->row_count; r++) {
        read->time_s[r] = (double)r / rate_hz;
    }
}

/* The force file shares the net's units, but not its clock. */
static trace read_force(const layout *shared, const force_source *from) {
    config rules = *shared->config;
    rules.time = from->time ? from->time : rules.time;
    layout own = *shared;
    own.config = &rules;
    own.is_settled = !from->time;
    const source alone = {.path = from->path, .format = from->format};
    picker file = picker_open(&own, &alone, rules.input_count, rules.target_count);
    if (from->rate_hz > 0) {
        file.time_column = NO_COLUMN;
    } else if (file.time_column == NO_COLUMN) {
        fail("%s: has no time column that kerf knows; in a config, give `force: {file: PATH, time: "
             "COLUMN}` or `force: {file: PATH, rate: HZ}`",
             from->path);
    }
    trace read = read_rows(&file, rules.target_count, NULL, NULL);
    for (size_t r = 0; read.time_s && r < read.row_count; r++) {
        read.time_s[r] *= file.time_to_seconds;
    }
    if (!read.time_s) {
        stamp_evenly(&read, from->rate_hz);
    }
    return read;
}

static void check_air_force(const source *from, const signal_rule *rule, const column *found,
                            double raw_rms) {
    const char *unit = fabs(rule->scale) == 1 ? found->unit : "";
    unit = !unit[0] && rule->unit ? rule->unit : unit;
    const double rms = raw_rms * fabs(rule->scale);
    if (rms * unit_factor(unit, "N") > MOST_AIR_FORCE_N) {
        warn("%s: is given as an air cut, so its forces are taken as 0, but %s has an RMS of "
             "%.3g%s%s",
             from->path, rule->name, rms, unit[0] ? " " : "", unit);
    }
}

/* An air cut's forces are taken as 0, so a real cut listed there would teach the net wrongly. */
static void check_air(const config *rules, const source *from) {
    recording *file = recording_open(from->path, from->format);
    size_t columns[MOST_SIGNALS];
    bool has_force = false;
    for (size_t t = 0; t < rules->target_count; t++) {
        columns[t] = recording_find(file, config_target(rules, t)->from);
        has_force |= columns[t] != NO_COLUMN;
    }
    double squares[MOST_SIGNALS] = {0};
    size_t rows = 0;
    for (; has_force && recording_next(file); rows++) {
        for (size_t t = 0; t < rules->target_count; t++) {
            double value = 0;
            if (columns[t] != NO_COLUMN && recording_try_number(file, columns[t], &value)) {
                squares[t] += isfinite(value) ? value * value : 0;
            }
        }
    }
    for (size_t t = 0; t < rules->target_count; t++) {
        if (squares[t] > 0) {
            check_air_force(from, config_target(rules, t), recording_column(file, columns[t]),
                            sqrt(squares[t] / (double)rows));
        }
    }
}

static void settle_forces(const layout *shared, const source *from, trace *read) {
    const config *rules = shared->config;
    if (from->is_air) {
        check_air(rules, from);
    } else if (!from->force) {
        dynamometer_condition(rules, &(force_rows){from->path, read->row_count, read->width,
                                                   &read->values[rules->input_count], read->time_s,
                                                   shared->rate_hz, false});
    } else if (shared->rate_hz == 0) {
        fail("%s: has no steady clock, so it cannot be paired with %s", from->path,
             from->force->path);
    } else {
        if (!read->time_s) {
            stamp_evenly(read, shared->rate_hz);
        }
        const trace force = read_force(shared, from->force);
        pair_traces(shared, from, read, &force);
    }
}

trace trace_read(layout *shared, const source *from, group_names *groups) {
    const config *rules = shared->config;
    const scope reading = scope_begin();
    const size_t width = config_signal_count(rules);
    picker file =
        picker_open(shared, from, 0, from->is_air || from->force ? rules->input_count : width);
    trace read = read_rows(&file, width, groups ? rules->group : NULL, groups);
    if (!shared->is_settled && is_table(rules, &read)) {
        shared->is_settled = true;
        read.time_s = NULL;
    }
    if (read.time_s) {
        clock_check(shared, &file, read.time_s, read.row_count);
        for (size_t r = 0; r < read.row_count; r++) {
            read.time_s[r] *= file.time_to_seconds;
        }
    }
    if (!shared->is_settled) {
        fail("%s: has no time column that kerf knows; give `time: COLUMN` or `rate: HZ` in %s",
             from->path, rules->path);
    }
    settle_forces(shared, from, &read);
    keep_results(reading, &read, shared, groups);
    scope_end(reading);
    return read;
}
