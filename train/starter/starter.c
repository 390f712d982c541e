#include "starter/starter.h"

#include "base/file.h"
#include "base/printable.h"
#include "signal/seconds.h"
#include "starter/guess.h"
#include "starter/spelling.h"

#include <string.h>

enum { COMMENT_WIDTH = 100, MOST_LISTED_COLUMNS = 200 };

typedef struct {
    buffer text;
    buffer columns; /* the entries of that key, gathered on the way */
    const char *path;
    const char *format; /* of all the files; NULL to detect each */
    const recording *drive;
    const recording *force; /* may be the same */
    signal_guess guess;
    size_t blank_count;
} draft;

/* It is no file, column or number, so `kerf train` stops at it and quotes it. */
static const char *blank(draft *in, const char *wanted) {
    in->blank_count++;
    return text_format("\"FILL IN %s\"", wanted);
}

static const char *force_file(draft *in, const char *path) {
    if (!path) {
        return blank(in, "the dynamometer's file");
    }
    const scope peeking = scope_begin();
    const bool has_clock = seconds_clock(recording_open(path, in->format)).column != NO_COLUMN;
    scope_end(peeking);
    const char *spelled = spell_path(path, in->path);
    const char *format = in->format ? text_format(", format: %s", in->format) : "";
    const char *rate =
        has_clock ? "" : text_format(", rate: %s", blank(in, "the samples a second"));
    return *format || *rate ? text_format("{file: %s%s%s}", spelled, format, rate) : spelled;
}

static void write_takes(draft *to, const take *takes, size_t count) {
    buffer_print(&to->text, "train:  # paths are relative to this file\n");
    for (const take *each = takes; each < takes + count; each++) {
        const char *drive =
            each->drive ? spell_path(each->drive, to->path) : blank(to, "the drive's file");
        if (each->drive == each->force) {
            buffer_print(&to->text, "  - %s\n", drive);
            continue;
        }
        const char *force = force_file(to, each->force);
        buffer_print(&to->text, "  - {drive: %s, force: %s, offset: auto}  # %s\n", drive, force,
                     each->force ? "guess: paired in order" : "or list it under `air`");
    }
    buffer_print(&to->text, "# test: [%s]  # scored, and never used for any choice\n",
                 to->drive == to->force ? "other.csv"
                                        : "{drive: other.csv, force: other-force.csv}");
}

static void write_rate(draft *to) {
    if (seconds_clock(to->drive).column == NO_COLUMN) {
        buffer_print(&to->text,
                     "\n# No clock was found. Give the rate, or name a column with `time`.\n"
                     "# A table of cuts, one row a cut, has `inputs: [a, b]` and no rate or axes.\n"
                     "rate: %s\n",
                     blank(to, "the samples a second"));
    }
}

static const char *doubts(char letter, meaning is) {
    return text_format("%s%s",
                       is.is_numbered ? text_format("; check that this axis is %c", letter) : "",
                       is.is_commanded ? "; a commanded value: the actual one is better" : "");
}

static void write_axis_signal(draft *to, char letter, const char *key, pick chosen) {
    if (!chosen.is.role) {
        buffer_print(&to->text, "    %s: %s\n", key,
                     blank(to, text_format("the column of axis %c's %s", letter, key)));
        return;
    }
    buffer_print(&to->text, "    %s: %s  # guess%s\n", key, spell_column(to->drive, chosen.column),
                 doubts(letter, chosen.is));
}

static const char *spell_phases(const draft *in, const axis_guess *axis) {
    indices phases = {0};
    for (role each = ROLE_PHASE_U; each <= ROLE_PHASE_W && axis->of[each].is.role; each++) {
        indices_add(&phases, axis->of[each].column);
    }
    return spell_columns(in->drive, phases);
}

static void write_phase_current(draft *to, const axis_guess *axis) {
    const char *name = text_format("%c_from_phases", axis->letter);
    const pick angle = axis->of[ROLE_ANGLE];
    buffer_print(&to->text, "    current: %s  # guess%s\n", name,
                 doubts(axis->letter, axis->of[ROLE_PHASE_U].is));
    if (!angle.is.role) {
        buffer_print(&to->columns,
                     "  %s: {rms: %s}  # guess; has no sign: record the rotor's angle if you can\n",
                     name, spell_phases(to, axis));
        return;
    }
    buffer_print(&to->columns,
                 "  %s:  # guess\n    q: %s\n    angle: %s\n    pole_pairs: %s\n"
                 "    angle_offset: 0  # electrical degrees; check it in the drive's parameters\n",
                 name, spell_phases(to, axis), spell_column(to->drive, angle.column),
                 angle.is.is_electrical ? "1  # the angle seems to be the electrical one"
                                        : blank(to, "the motor's pole pairs"));
}

static void write_axes(draft *to) {
    buffer_print(&to->text, "\naxes:  # each has a torque current, and a velocity or a position\n");
    for (size_t a = 0; a < to->guess.axis_count; a++) {
        const axis_guess *axis = &to->guess.axes[a];
        const pick motion = axis->of[ROLE_MOTION];
        buffer_print(&to->text, "  %c:\n", axis->letter);
        if (axis->of[ROLE_PHASE_U].is.role) {
            write_phase_current(to, axis);
        } else {
            write_axis_signal(to, axis->letter, "current", axis->of[ROLE_CURRENT]);
        }
        write_axis_signal(to, axis->letter, motion.is.is_position ? "position" : "velocity",
                          motion);
    }
}

static void write_inputs(draft *to) {
    buffer_print(
        &to->text,
        "\n# This seems to be a table with one row for each cut. If the rows are samples,\n"
        "# give `rate` and `axes` in place of `inputs`.\ninputs: %s  # guess\n",
        to->guess.inputs.count ? spell_columns(to->drive, to->guess.inputs)
                               : blank(to, "the columns that the force depends on"));
}

static const char *name_force(draft *in, force_guess force) {
    const char *from = spell_column(in->force, force.column);
    const char *name = force.letter ? text_format("F_%c", force.letter) : from;
    if (strcmp(name, from) != 0) {
        buffer_print(&in->columns, "  %s: {from: %s}  # guess\n", name, from);
    }
    return name;
}

static const char *name_missing_force(draft *in, char letter) {
    buffer_print(&in->columns, "  F_%c: {from: %s}\n", letter,
                 blank(in, text_format("the column of the measured force along %c", letter)));
    return text_format("F_%c", letter);
}

static void write_outputs(draft *to) {
    const signal_guess *guess = &to->guess;
    const size_t count = guess->force_count ? guess->force_count : guess->axis_count;
    const char **names = NEW(const char *, count);
    for (size_t f = 0; f < count; f++) {
        names[f] = guess->force_count ? name_force(to, guess->forces[f])
                                      : name_missing_force(to, guess->axes[f].letter);
    }
    if (to->columns.size) {
        buffer_print(&to->text, "\ncolumns:\n%s", to->columns.bytes);
    }
    if (guess->axis_count) {
        buffer_print(&to->text,
                     "\n# F_x must lie along the machine's x, and so on: check how the dynamometer "
                     "was mounted.\n# Under `columns`, F_x: {from: Fy, scale: -1} takes another "
                     "channel and flips it.\n");
    }
    buffer_print(&to->text, "outputs: [%s]  # guess\n", text_join(names, count, ", "));
}

static bool is_drive_signal(const signal_guess *guess, size_t index) {
    bool used = false;
    for (size_t a = 0; a < guess->axis_count; a++) {
        for (size_t r = 0; r < ROLE_COUNT; r++) {
            used = used || (guess->axes[a].of[r].is.role && guess->axes[a].of[r].column == index);
        }
    }
    for (size_t i = 0; i < guess->inputs.count; i++) {
        used = used || guess->inputs.items[i] == index;
    }
    return used;
}

static bool is_used(const draft *in, const recording *file, size_t index) {
    bool used = file == in->drive && is_drive_signal(&in->guess, index);
    for (size_t f = 0; file == in->force && f < in->guess.force_count; f++) {
        used = used || in->guess.forces[f].column == index;
    }
    return used;
}

static void list_other_columns(draft *to, const recording *file) {
    const size_t time_column = seconds_clock(file).column;
    size_t width = 0;
    size_t listed = 0;
    for (size_t c = 0; c < recording_column_count(file); c++) {
        if (c == time_column || is_used(to, file, c)) {
            continue;
        }
        if (listed++ == MOST_LISTED_COLUMNS) {
            buffer_print(&to->text, ", and more");
            break;
        }
        const char *unit = printable(recording_column(file, c)->unit);
        const char *item =
            *unit ? text_format("%s (%s)", spell_column(file, c), unit) : spell_column(file, c);
        if (width == 0) {
            buffer_print(&to->text,
                         "\n# Other columns of %s:", printable(path_name(recording_path(file))));
        }
        const bool starts_line = width == 0 || width + strlen(item) + 2 > COMMENT_WIDTH;
        const char *lead = starts_line ? "\n#   " : ", ";
        buffer_print(&to->text, "%s%s", lead, item);
        width = (starts_line ? 0 : width) + strlen(lead) + strlen(item);
    }
    buffer_print(&to->text, "%s", width ? "\n" : "");
}

/* The first file of each kind stands for them all. */
static void open_examples(draft *in, const take *takes, size_t count) {
    take first = takes[0];
    for (size_t i = 1; i < count; i++) {
        first.drive = first.drive ? first.drive : takes[i].drive;
        first.force = first.force ? first.force : takes[i].force;
    }
    in->drive = recording_open(first.drive, in->format);
    in->force = first.force == first.drive ? in->drive : recording_open(first.force, in->format);
}

const char *starter_config(const char *const *paths, size_t count, const char *format,
                           const char *config_path) {
    size_t take_count = 0;
    const take *takes = guess_takes(paths, count, format, &take_count);
    draft made = {.path = config_path, .format = format};
    open_examples(&made, takes, take_count);
    const bool is_table =
        made.drive == made.force && guess_is_table(recording_path(made.drive), format);
    made.guess = is_table ? guess_table(made.drive) : guess_signals(made.drive, made.force);

    buffer_print(&made.text, "# Check each guess, then: kerf train THIS_FILE -o net.kerf\n\n");
    if (format) {
        buffer_print(&made.text, "format: %s\n", recording_format(made.drive));
    }
    write_takes(&made, takes, take_count);
    if (is_table) {
        write_inputs(&made);
    } else {
        write_rate(&made);
        write_axes(&made);
    }
    write_outputs(&made);
    buffer_print(&made.text, "\nmodel: {kind: auto}  # `kerf bench` ranks the others\n");
    list_other_columns(&made, made.drive);
    if (made.force != made.drive) {
        list_other_columns(&made, made.force);
    }
    if (made.blank_count) {
        warn("could not guess everything: complete the config where it says FILL IN");
    }
    return made.text.bytes;
}
