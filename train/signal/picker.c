#include "signal/picker.h"

#include "base/text.h"
#include "signal/units.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_WAITED_ROWS = 1000 };

layout *layout_new(const config *from) {
    layout *shared = NEW(layout, 1);
    shared->config = from;
    shared->file_units = NEW(const char *, config_signal_count(from));
    shared->file_names = allocate(config_signal_count(from), KEPT_NAME_BYTES);
    shared->rate_hz = from->rate_hz;
    shared->is_settled = from->rate_hz > 0;
    return shared;
}

const char *layout_name(const layout *of, size_t signal) {
    const signal_rule *rule = &of->config->signals[signal];
    return rule->is_position ? text_format("%s_rate", rule->name) : rule->name;
}

const char *layout_unit(const layout *of, size_t signal) {
    const signal_rule *rule = &of->config->signals[signal];
    const char *unit = rule->unit;
    if (!unit) {
        unit = of->file_units[signal] && fabs(rule->scale) == 1 ? of->file_units[signal] : "";
    }
    return rule->is_position ? text_format("%s/s", unit[0] ? unit : "1") : unit;
}

void layout_require_one_unit(const layout *of, size_t first, indices signals, const char *whole) {
    const size_t leader = first + signals.items[0];
    const char *unit = layout_unit(of, leader);
    for (size_t i = 1; i < signals.count; i++) {
        const size_t other = first + signals.items[i];
        const signal_rule *rule = &of->config->signals[other];
        if (unit_factor(layout_unit(of, other), unit) != 1) {
            node_fail(rule->named,
                      "%s is in %s and %s in %s, but %s needs one unit; convert it with "
                      "`columns: {%s: {unit: %s}}`",
                      rule->name, layout_unit(of, other), layout_name(of, leader), unit, whole,
                      rule->name, unit);
        }
    }
}

size_t picker_find(const recording *file, const signal_rule *rule) {
    const size_t index = recording_find(file, rule->from);
    if (index != NO_COLUMN) {
        return index;
    }
    const size_t count = recording_column_count(file);
    const char **names = NEW(const char *, count);
    for (size_t i = 0; i < count; i++) {
        names[i] = recording_column(file, i)->name;
    }
    const char *cause =
        text_format("has no column \"%s\"; %s", rule->from, text_suggest(rule->from, names, count));
    if (rule->named) {
        node_fail(rule->named, "%s %s", recording_path(file), cause);
    }
    fail("%s: %s", recording_path(file), cause);
}

/* The first file sets a column's unit, unless the config names one that it can be converted to. */
static const char *first_unit(const signal_rule *rule, const char *in_file) {
    const bool is_named = rule->unit && fabs(rule->scale) == 1;
    return is_named && !isnan(unit_factor(in_file, rule->unit)) ? rule->unit : in_file;
}

/* A column's number may point at another signal in another file, and nothing else would show it. */
static void compare_names(layout *shared, size_t signal, const recording *file,
                          const column *found) {
    const char *from = shared->config->signals[signal].from;
    char *known = shared->file_names[signal];
    if (!isdigit((unsigned char)from[0]) || strcmp(from, found->name) == 0 ||
        strlen(found->name) >= KEPT_NAME_BYTES) {
        return;
    }
    if (!known[0]) {
        snprintf(known, KEPT_NAME_BYTES, "%s", found->name);
    } else if (!text_matches(known, found->name)) {
        warn("%s: column %s is \"%s\" here, but was \"%s\" in training", recording_path(file), from,
             found->name, known);
    }
}

static double signal_factor(layout *shared, size_t signal, const recording *file,
                            const column *found) {
    const signal_rule *rule = &shared->config->signals[signal];
    const bool is_share = found->unit[0] && !isnan(unit_factor(found->unit, "%"));
    const char *rated_unit = rule->unit && fabs(rule->scale) == 1 ? rule->unit : "A";
    const char *given = is_share && rule->rated > 0 ? rated_unit : found->unit;
    const char **unit = &shared->file_units[signal];
    if (!*unit || !(*unit)[0]) {
        *unit = text_format("%s", first_unit(rule, given));
    }
    const double factor = unit_factor(given, *unit);
    if (isnan(factor)) {
        fail("%s: column \"%s\" is in %s, but %s is needed, and no conversion is known%s",
             recording_path(file), found->name, found->unit, *unit,
             is_share ? "; give the value at 100 % as `rated` under `columns`, and train again"
                      : "");
    }
    return factor * rule->scale * (given == found->unit ? 1 : rule->rated / 100);
}

static pick plan_pick(layout *shared, size_t signal, const recording *file, size_t index) {
    const column *found = recording_column(file, index);
    compare_names(shared, signal, file, found);
    pick planned = {.factor = signal_factor(shared, signal, file, found),
                    .is_position = shared->config->signals[signal].is_position};
    if (shared->config->signals[signal].is_angle) {
        const char *unit = layout_unit(shared, signal);
        planned.turn = unit_factor("rev", unit);
        if (!unit[0] || isnan(planned.turn)) {
            fail("%s: column \"%s\" is an angle; give its unit under `columns`: rad, deg or rev",
                 recording_path(file), found->name);
        }
    }
    return planned;
}

static void find_time(picker *to, const layout *shared) {
    const signal_rule *rule = shared->config->time;
    /* Once the rate is known, a file may go without the column. */
    const bool is_named =
        rule && (!shared->is_settled || recording_find(to->file, rule->from) != NO_COLUMN);
    to->time_column = is_named ? picker_find(to->file, rule) : recording_time_column(to->file);
    if (shared->is_settled && shared->rate_hz == 0) {
        to->time_column = NO_COLUMN;
    }
    if (to->time_column == NO_COLUMN) {
        if (shared->rate_hz > 0 && shared->config->rate_hz == 0) {
            warn("%s: has no time column, so it is taken to be sampled at %g Hz",
                 recording_path(to->file), shared->rate_hz);
        }
        return;
    }
    const column *found = recording_column(to->file, to->time_column);
    const double scale = is_named ? rule->scale : 1;
    const char *unit = scale == 1 ? found->unit : "s";
    unit = is_named && rule->unit ? rule->unit : unit;
    to->has_time_unit = unit[0];
    to->time_to_seconds = scale * unit_factor(unit, "s");
    if (isnan(to->time_to_seconds)) {
        fail("%s: the time column \"%s\" is in %s, which is no unit of time; give its unit under "
             "`columns`",
             recording_path(to->file), found->name, unit);
    }
}

/* An imported net takes a file's columns in order, where the file does not name its inputs. */
static bool takes_in_order(const layout *shared, const recording *file, size_t count) {
    const size_t time_column = recording_time_column(file);
    const size_t named = recording_find(file, shared->config->signals[0].from);
    return shared->is_imported && (named == NO_COLUMN || named == time_column) &&
           recording_column_count(file) >= count + (time_column != NO_COLUMN);
}

/* A column with no unit is taken to be in the net's, and nothing else would show that it is not. */
static void warn_of_assumed_units(const picker *opened, const layout *shared, size_t first) {
    buffer assumed = {0};
    for (size_t i = 0; i < opened->count; i++) {
        const column *found = recording_column(opened->file, opened->columns[i]);
        const char *unit = shared->file_units[first + i];
        if (!found->unit[0] && unit[0] && !shared->config->signals[first + i].unit) {
            buffer_print(&assumed, "%s%s in %s", assumed.size ? ", " : "", found->name, unit);
        }
    }
    if (assumed.size) {
        warn("%s: gives no unit, so as in training it is taken to hold %s",
             recording_path(opened->file), assumed.bytes);
    }
}

picker picker_open(layout *shared, const source *from, size_t first, size_t count) {
    picker opened = {.file = recording_open(from->path, from->format), .count = count};
    opened.columns = NEW(size_t, count);
    opened.picks = NEW(pick, count);
    const bool is_in_order = first == 0 && takes_in_order(shared, opened.file, count);
    if (is_in_order) {
        warn("%s: does not name the net's inputs, so its columns are taken in order, less any time",
             from->path);
    }
    for (size_t i = 0; i < count; i++) {
        opened.columns[i] = is_in_order
                                ? i + (i >= recording_time_column(opened.file))
                                : picker_find(opened.file, &shared->config->signals[first + i]);
        opened.picks[i] = plan_pick(shared, first + i, opened.file, opened.columns[i]);
        opened.picks[i].sets_pace = first > 0 || i < shared->config->input_count;
    }
    warn_of_assumed_units(&opened, shared, first);
    find_time(&opened, shared);
    opened.is_table = opened.time_column == NO_COLUMN && shared->rate_hz == 0;
    return opened;
}

/* Returns whether the row counts. */
static bool read_row(picker *from, bool *is_held, bool *is_unchanged) {
    *is_unchanged = true;
    bool has_sample = false;
    bool is_waiting = false;
    for (size_t i = 0; i < from->count; i++) {
        pick *each = &from->picks[i];
        const double value = recording_number(from->file, from->columns[i]) * each->factor;
        const bool is_empty = isnan(value) && !recording_text(from->file, from->columns[i])[0];
        *is_unchanged &= !each->sets_pace || value == each->held.last;
        is_held[i] = holder_take(&each->held, value, is_empty && !from->is_table);
        has_sample |= each->sets_pace && !is_held[i];
        is_waiting |= !each->held.has_sample && each->held.row_count < MOST_WAITED_ROWS;
    }
    return from->is_table || (has_sample && !(is_waiting && from->waits_for_all));
}

static double finish_value(picker *from, size_t index, bool is_held) {
    pick *each = &from->picks[index];
    const double value = each->held.last;
    if (is_held && !isnan(value) && !each->has_warned) {
        each->has_warned = true;
        warn("%s: column \"%s\" has fewer samples than the others, so it holds its last %s",
             recording_place(from->file), recording_column(from->file, from->columns[index])->name,
             each->is_position ? "velocity" : "value");
    }
    /* In double: in float, an angle that never wraps soon has no digits left. */
    if (each->turn > 0) {
        return remainder(value, each->turn);
    }
    return each->is_position ? glider_take(&each->glide, value, is_held) : value;
}

bool picker_next(picker *from, double *values, double *time) {
    bool is_held[MOST_SIGNALS] = {0};
    bool is_unchanged = false;
    do {
        if (!recording_next(from->file)) {
            return false;
        }
    } while (!read_row(from, is_held, &is_unchanged));
    for (size_t i = 0; i < from->count; i++) {
        values[i] = finish_value(from, i, is_held[i]);
    }
    *time = NAN;
    if (from->time_column != NO_COLUMN) {
        *time = recording_number(from->file, from->time_column);
        if (!isfinite(*time)) {
            fail("%s: the time is missing or not finite", recording_place(from->file));
        }
        if (repeats_take(&from->repeats, *time, is_unchanged) && from->repeats.count == 1) {
            warn("%s: repeats the row before it; each such row counts as one sample",
                 recording_place(from->file));
        }
    }
    return true;
}
