#include "signal/picker.h"

#include "base/text.h"
#include "signal/units.h"

#include <math.h>

layout *layout_new(const config *from) {
    layout *shared = NEW(layout, 1);
    shared->config = from;
    shared->file_units = NEW(const char *, config_signal_count(from));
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

static double signal_factor(layout *shared, size_t signal, const recording *file, size_t index) {
    const signal_rule *rule = &shared->config->signals[signal];
    const column *found = recording_column(file, index);
    const char **unit = &shared->file_units[signal];
    if (!*unit || !(*unit)[0]) {
        *unit = text_format("%s", first_unit(rule, found->unit));
    }
    const double factor = unit_factor(found->unit, *unit);
    if (isnan(factor)) {
        fail("%s: column \"%s\" is in %s, but %s is needed, and no conversion is known",
             recording_path(file), found->name, found->unit, *unit);
    }
    return factor * rule->scale;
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
        return;
    }
    const column *found = recording_column(to->file, to->time_column);
    const double scale = is_named ? rule->scale : 1;
    const char *unit = scale == 1 ? found->unit : "s";
    unit = is_named && rule->unit ? rule->unit : unit;
    to->time_to_seconds = scale * unit_factor(unit, "s");
    if (isnan(to->time_to_seconds)) {
        fail("%s: the time column \"%s\" is in %s, which is no unit of time; give its unit under "
             "`columns`",
             recording_path(to->file), found->name, unit);
    }
}

picker picker_open(layout *shared, const source *from, size_t first, size_t count) {
    picker opened = {.file = recording_open_as(from->path, from->format), .count = count};
    opened.columns = NEW(size_t, count);
    opened.factors = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        opened.columns[i] = picker_find(opened.file, &shared->config->signals[first + i]);
        opened.factors[i] = signal_factor(shared, first + i, opened.file, opened.columns[i]);
    }
    find_time(&opened, shared);
    return opened;
}

bool picker_next(picker *from, double *values, double *time) {
    if (!recording_next(from->file)) {
        return false;
    }
    for (size_t i = 0; i < from->count; i++) {
        values[i] = recording_number(from->file, from->columns[i]) * from->factors[i];
    }
    *time = NAN;
    if (from->time_column != NO_COLUMN) {
        *time = recording_number(from->file, from->time_column);
        if (!isfinite(*time)) {
            fail("%s: the time is missing or not finite", recording_place(from->file));
        }
    }
    return true;
}
