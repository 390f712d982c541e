#include "cuts/row.h"

#include "base/text.h"
#include "signal/units.h"

#include <math.h>

static double mean_input(const dataset *data, row_range rows, size_t input) {
    double sum = 0;
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        sum += dataset_input(data, r, input);
    }
    return sum / (double)rows.count;
}

static double mean_output(const dataset *data, row_range rows, size_t output) {
    if (data->target_count == 0) {
        return NAN;
    }
    double sum = 0;
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        sum += dataset_output(data, r, output);
    }
    return sum / (double)rows.count;
}

static double mean_in(const dataset *data, row_range rows, size_t input, const char *unit) {
    return mean_input(data, rows, input) * unit_factor(layout_unit(data->layout, input), unit);
}

static bool has_figure(const cut_row *row, const char *name) {
    for (size_t i = 0; i < row->figure_count; i++) {
        if (text_matches(row->figures[i].name, name)) {
            return true;
        }
    }
    return text_matches(name, "file") || text_matches(name, "cut");
}

static void add(cut_row *to, const cut_plan *plan, cut_figure figure) {
    if (has_figure(to, figure.name)) {
        fail("%s: the table would have two columns named \"%s\"; rename yours under `columns`",
             plan->layout->config->path, figure.name);
    }
    APPEND(to->figures, to->figure_count) = figure;
}

/* For a figure that follows from others: the user's own column of that name comes first. */
static void offer(cut_row *to, cut_figure figure) {
    if (!has_figure(to, figure.name)) {
        APPEND(to->figures, to->figure_count) = figure;
    }
}

/* A feedrate named `feed` leaves that name to the feed in a revolution. */
static const char *column_name(const cut_plan *plan, size_t input) {
    const condition *feed = &plan->conditions[FEED];
    const char *name = plan_name(plan, input);
    return feed->is_feedrate && text_matches(name, feed->name) ? "feed_rate" : name;
}

static void add_inputs(cut_row *to, const cut_plan *plan, const dataset *data, found_cut cut) {
    for (size_t i = 0; i < config_feature_count(plan->layout->config); i++) {
        const char *name = column_name(plan, i);
        const char *unit = layout_unit(plan->layout, i);
        const double mean = mean_input(data, cut.steady, i);
        add(to, plan, (cut_figure){name, unit, mean});
        if (indices_has(plan->currents, i)) {
            const double air = mean_input(data, cut.air, i);
            add(to, plan, (cut_figure){text_format("%s_air", name), unit, air});
            add(to, plan, (cut_figure){text_format("%s_rise", name), unit, mean - air});
        }
    }
}

static double condition_value(const condition *of, const cut_plan *plan, const dataset *data,
                              row_range rows) {
    if (of->is_feedrate) {
        return fabs(mean_in(data, rows, of->input, "mm/min") /
                    mean_in(data, rows, plan->rpm, "rpm"));
    }
    return of->input == NO_INPUT ? of->constant : mean_in(data, rows, of->input, of->unit);
}

static void add_conditions(cut_row *to, const cut_plan *plan, const dataset *data, row_range rows) {
    double values[CONDITION_COUNT];
    for (size_t c = 0; c < CONDITION_COUNT; c++) {
        const condition *each = &plan->conditions[c];
        values[c] = condition_value(each, plan, data, rows);
        if (!isnan(values[c])) {
            offer(to, (cut_figure){each->name, each->unit, values[c]});
        }
    }
    if (plan->rpm != NO_INPUT && !isnan(values[DIAMETER])) {
        const double rpm = fabs(mean_in(data, rows, plan->rpm, "rpm"));
        offer(to, (cut_figure){"speed", "m/min", M_PI * values[DIAMETER] * rpm / 1000});
    }
}

void row_fill(cut_row *to, const cut_plan *plan, const dataset *data, found_cut cut) {
    const config *rules = plan->layout->config;
    add(to, plan, (cut_figure){"start", "s", data->time_s[cut.steady.first]});
    add(to, plan, (cut_figure){"end", "s", data->time_s[cut.steady.first + cut.steady.count - 1]});
    add_inputs(to, plan, data, cut);
    add_conditions(to, plan, data, cut.steady);
    const size_t first_force = to->figure_count;
    for (size_t j = 0; j < rules->output_count; j++) {
        const size_t signal = rules->input_count + rules->outputs[j].targets.items[0];
        add(to, plan,
            (cut_figure){rules->outputs[j].name, layout_unit(plan->layout, signal),
                         mean_output(data, cut.steady, j)});
    }
    if (plan->force != NO_INPUT) {
        const cut_figure chosen = to->figures[first_force + plan->force];
        offer(to, (cut_figure){"force", chosen.unit, fabs(chosen.value)});
    }
}
