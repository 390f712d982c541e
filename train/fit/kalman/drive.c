#include "fit/kalman/drive.h"

#include "signal/motion.h"
#include "signal/units.h"

#include <math.h>
#include <string.h>

/* A recording may start in motion, where the friction states and a position's rate start at 0. */
#define SKIPPED_S 0.05
enum { LEAST_SKIPPED_ROWS = 4, LEAST_ROWS = 50 };

/* Air cuts do not show what a cut may draw; a drive's peak is seldom more than this. */
#define PEAK_OVER_AIR_CURRENT 20

static const char *const keys[DRIVE_PARAMETER_COUNT] = {DRIVE_KEYS};

typedef enum { ANY_NUMBER, NOT_ZERO, NOT_NEGATIVE, POSITIVE } sign_rule;

/* In a unit, F stands for the force's, L for the length's and I for the current's. */
static const struct {
    const char *unit;
    sign_rule rule;
} kinds[DRIVE_PARAMETER_COUNT] = {
    [DRIVE_FORCE_CONSTANT] = {"F/I", NOT_ZERO},
    [DRIVE_MASS] = {"F s^2/L", NOT_NEGATIVE},
    [DRIVE_VISCOUS] = {"F s/L", NOT_NEGATIVE},
    [DRIVE_COULOMB] = {"F", NOT_NEGATIVE},
    [DRIVE_OFFSET] = {"F", ANY_NUMBER},
    [DRIVE_STRIBECK] = {"F", ANY_NUMBER},
    [DRIVE_CREEP] = {"F", ANY_NUMBER},
    [DRIVE_PRESLIDING] = {"L", POSITIVE},
    [DRIVE_STRIBECK_SPEED] = {"L/s", POSITIVE},
    [DRIVE_CREEP_LENGTH] = {"L", POSITIVE},
    [DRIVE_CURRENT_DELAY] = {"s", NOT_NEGATIVE},
    [DRIVE_BANDWIDTH] = {"Hz", POSITIVE},
    [DRIVE_MAX_CURRENT] = {"I", POSITIVE},
    [DRIVE_POSITION_GAIN] = {"1/s", POSITIVE},
    [DRIVE_VELOCITY_GAIN] = {"I s/L", POSITIVE},
    [DRIVE_INTEGRAL_TIME] = {"s", POSITIVE},
    [DRIVE_CURRENT_BANDWIDTH] = {"Hz", POSITIVE},
};

typedef struct {
    double scale; /* to that length a second */
    const char *length;
} speed_unit;

static speed_unit speed_unit_of(const char *unit) {
    static const char *const si_lengths[] = {"m", "rad"};
    for (size_t i = 0; unit[0] && i < COUNT_OF(si_lengths); i++) {
        const double scale = unit_factor(unit, text_format("%s/s", si_lengths[i]));
        if (!isnan(scale)) {
            return (speed_unit){scale, si_lengths[i]};
        }
    }
    const char *slash = strrchr(unit, '/');
    const double seconds = slash ? unit_factor(slash + 1, "s") : NAN;
    if (isnan(seconds)) {
        return (speed_unit){1, text_format("(%s s)", unit[0] ? unit : "velocity")};
    }
    const char *length = text_copy(unit, (size_t)(slash - unit));
    return (speed_unit){1 / seconds, strcmp(length, "1") == 0 ? "position" : length};
}

static void read_units(drive *to) {
    const dataset *data = to->job->data;
    const char *force = layout_unit(data->layout, data->input_count + to->target);
    const double newtons = unit_factor(force, "N");
    const speed_unit speed = speed_unit_of(layout_unit(data->layout, to->axis->velocity));
    to->force_scale = isnan(newtons) ? 1 : newtons;
    to->force_unit = isnan(newtons) ? force : "N";
    to->speed_scale = speed.scale;
    to->length_unit = speed.length;
}

double drive_command_scale(const drive *of) {
    const layout *shared = of->job->data->layout;
    const speed_unit command = speed_unit_of(layout_unit(shared, of->axis->command));
    if (!text_matches(command.length, of->length_unit)) {
        node_fail(shared->config->signals[of->axis->command].named,
                  "cannot compare axis %s's command with its motion; give both columns' units "
                  "under `columns`",
                  of->axis->name);
    }
    return copysign(command.scale, of->speed_scale);
}

/* A setting is one number for all axes, or a map by the axes' names. */
static const node *given_for_axis(const drive *of, drive_parameter which) {
    const node *entry = node_get(of->job->settings, keys[which]);
    if (!entry || entry->kind != NODE_MAP) {
        return entry;
    }
    const config *rules = of->job->data->layout->config;
    const char **names = NEW(const char *, rules->axis_count + 1);
    for (size_t a = 0; a < rules->axis_count; a++) {
        names[a] = rules->axes[a].name;
    }
    node_allow(entry, names);
    return node_get(entry, of->axis->name);
}

static void read_parameter(drive *to, drive_parameter which) {
    const node *entry = given_for_axis(to, which);
    if (!entry) {
        return;
    }
    const sign_rule rule = kinds[which].rule;
    const double value = rule == POSITIVE ? node_positive(entry) : node_number(entry);
    if ((rule == NOT_ZERO && value == 0) || (rule == NOT_NEGATIVE && value < 0)) {
        node_fail(entry, "%s cannot be %g", keys[which], value);
    }
    if (which >= DRIVE_POSITION_GAIN && !to->has_servo) {
        node_fail(entry, "%s needs `servo: full`", keys[which]);
    }
    if (which == DRIVE_CURRENT_DELAY && value * to->rate_hz > 1 + 1e-6) {
        node_fail(entry, "current_delay is at most one sample, %g s", 1 / to->rate_hz);
    }
    if (which == DRIVE_BANDWIDTH && (value > to->rate_hz / 2 || value < to->rate_hz / 2000)) {
        node_fail(entry, "at this sample rate, bandwidth must be from %g to %g Hz",
                  to->rate_hz / 2000, to->rate_hz / 2);
    }
    to->value[which] = value;
    to->is_given[which] = true;
}

static void find_usable_rows(drive *to) {
    const dataset *data = to->job->data;
    const indices rows = to->job->rows;
    const size_t skipped = LEAST_SKIPPED_ROWS + (size_t)(SKIPPED_S * to->rate_hz);
    const row_range *stretch = data->stretches;
    bool *is_usable = NEW(bool, data->row_count);
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++) {
        const size_t row = rows.items[i];
        while (row >= stretch->first + stretch->count) {
            stretch++;
        }
        is_usable[row] = row >= stretch->first + skipped;
        count += is_usable[row];
        to->has_force |= dataset_target(data, row, to->target) != 0;
    }
    if (count < LEAST_ROWS) {
        fail("%s: too few rows: %zu can be used, and the observer needs at least %d; record more",
             data->layout->config->path, count, LEAST_ROWS);
    }
    to->is_usable = is_usable;
}

static double largest_current(const drive *of) {
    double largest = 0;
    for (size_t r = 0; r < of->job->data->row_count; r++) {
        largest = fmax(largest, fabsf(dataset_input(of->job->data, r, of->axis->current)));
    }
    return largest;
}

drive drive_read(const fit_job *job, size_t target) {
    const config *rules = job->data->layout->config;
    const char *name = config_target(rules, target)->name;
    const size_t axis_index = motion_axis_of_target(rules, target);
    if (axis_index == NO_AXIS) {
        node_fail(config_target(rules, target)->named,
                  "the observer needs the axis that %s lies along; list it under `axes`, and end "
                  "the force's name with the axis's, as in F_x",
                  name);
    }
    drive read = {job,
                  target,
                  axis_index,
                  &rules->axes[axis_index],
                  job->data->layout->rate_hz,
                  .has_servo = node_choice_or_first(job->settings, "servo", SERVO_MODELS) == 1};
    if (read.has_servo && read.axis->command == NO_COMMAND) {
        node_fail(node_get(job->settings, "servo"),
                  "the full servo model needs axis %s's position command: add `command: COLUMN`",
                  read.axis->name);
    }
    read_units(&read);
    for (int p = 0; p < DRIVE_PARAMETER_COUNT; p++) {
        read_parameter(&read, (drive_parameter)p);
    }
    find_usable_rows(&read);
    if (!read.has_force && !read.is_given[DRIVE_FORCE_CONSTANT]) {
        fail("%s: with no measured %s, the observer needs axis %s's `force_constant` under "
             "`model`: the force for each unit of current",
             rules->path, name, read.axis->name);
    }
    if (!read.has_force && !read.is_given[DRIVE_MAX_CURRENT]) {
        read.value[DRIVE_MAX_CURRENT] = PEAK_OVER_AIR_CURRENT * largest_current(&read);
    }
    return read;
}

static const char *unit_of(const drive *of, drive_parameter which) {
    const char *current = layout_unit(of->job->data->layout, of->axis->current);
    buffer unit = {0};
    for (const char *letter = kinds[which].unit; *letter; letter++) {
        if (*letter == 'F' || *letter == 'L') {
            buffer_print(&unit, "%s", *letter == 'F' ? of->force_unit : of->length_unit);
        } else if (*letter == 'I') {
            buffer_print(&unit, "%s", current[0] ? current : "current");
        } else {
            buffer_append(&unit, letter, 1);
        }
    }
    return text_matches(unit.bytes, "N s^2/m") ? "kg" : unit.bytes;
}

static bool is_in_use(const drive *of, drive_parameter which) {
    switch (which) {
    case DRIVE_STRIBECK:
    case DRIVE_STRIBECK_SPEED:
        return of->value[DRIVE_STRIBECK] != 0;
    case DRIVE_MAX_CURRENT:
        return of->value[DRIVE_MAX_CURRENT] != 0;
    case DRIVE_CREEP:
    case DRIVE_CREEP_LENGTH:
        return of->value[DRIVE_CREEP] != 0;
    default:
        return which < DRIVE_POSITION_GAIN || of->has_servo;
    }
}

json_t *drive_describe(const drive *of, buffer *text) {
    const char *name = config_target(of->job->data->layout->config, of->target)->name;
    json_t *units = json_object();
    json_t *figures =
        json_pack("{s:o, s:o}", "output", json_text(name), "axis", json_text(of->axis->name));
    buffer_print(text, "%s, from axis %s:\n", name, of->axis->name);
    for (int p = 0; p < DRIVE_PARAMETER_COUNT; p++) {
        if (is_in_use(of, (drive_parameter)p)) {
            const char *unit = unit_of(of, (drive_parameter)p);
            buffer_print(text, "  %-17s %10.5g %s%s\n", keys[p], of->value[p], unit,
                         of->is_given[p] ? " (given)" : "");
            json_object_set_new(figures, keys[p], json_figure(of->value[p]));
            json_object_set_new(units, keys[p], json_text(unit));
        }
    }
    json_object_set_new(figures, "units", units);
    return figures;
}
