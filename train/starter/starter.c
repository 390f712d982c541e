#include "starter/starter.h"

#include "base/file.h"
#include "base/printable.h"
#include "signal/seconds.h"
#include "starter/guess.h"
#include "starter/spelling.h"

#include <string.h>

enum { COMMENT_WIDTH = 100 };

typedef struct {
    buffer text;
    const char *path;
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
    const bool has_clock = seconds_clock(recording_open(path)).column != NO_COLUMN;
    scope_end(peeking);
    const char *spelled = spell_path(path, in->path);
    return has_clock
               ? spelled
               : text_format("{file: %s, rate: %s}", spelled, blank(in, "the samples a second"));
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
    buffer_print(&to->text, "# test: [another-cut.csv]  # scored, and never used for any choice\n");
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

static void write_axis_signal(draft *to, char letter, const char *key, pick chosen) {
    if (!chosen.is.role) {
        buffer_print(&to->text, "    %s: %s\n", key,
                     blank(to, text_format("the column of axis %c's %s", letter, key)));
        return;
    }
    buffer_print(&to->text, "    %s: %s  # guess%s%s\n", key,
                 spell_column(to->drive, chosen.column),
                 chosen.is.is_numbered ? text_format("; check that this axis is %c", letter) : "",
                 chosen.is.is_commanded ? "; a commanded value: the actual one is better" : "");
}

static void write_axes(draft *to) {
    buffer_print(&to->text, "\naxes:  # each has a torque current, and a velocity or a position\n");
    for (size_t a = 0; a < to->guess.axis_count; a++) {
        const axis_guess *axis = &to->guess.axes[a];
        buffer_print(&to->text, "  %c:\n", axis->letter);
        write_axis_signal(to, axis->letter, "current", axis->current);
        write_axis_signal(to, axis->letter, axis->motion.is.is_position ? "position" : "velocity",
                          axis->motion);
    }
}

static void write_forces(draft *to) {
    const char **names = NEW(const char *, to->guess.force_count + 1);
    buffer entries = {0};
    for (size_t f = 0; f < to->guess.force_count; f++) {
        const force_guess force = to->guess.forces[f];
        const char *from = spell_column(to->force, force.column);
        names[f] = force.letter ? text_format("F_%c", force.letter) : from;
        if (strcmp(names[f], from) != 0) {
            buffer_print(&entries, "  %s: {from: %s}  # guess\n", names[f], from);
        }
    }
    if (to->guess.force_count == 0) {
        names[0] = text_format("F_%c", to->guess.axes[0].letter);
        buffer_print(&entries, "  %s: {from: %s}\n", names[0],
                     blank(to, "the column of the measured force"));
    }
    buffer_print(&to->text,
                 "\n# A force whose name ends in an axis's name lies along that axis.\n");
    if (entries.size) {
        buffer_print(&to->text,
                     "# Check how the dynamometer was mounted; `scale: -1` flips a force.\n"
                     "columns:\n%s",
                     entries.bytes);
    }
    buffer_print(&to->text, "outputs: [%s]  # guess\n",
                 text_join(names, MAX(to->guess.force_count, 1), ", "));
}

static bool is_used(const draft *in, const recording *file, size_t index) {
    bool used = index == seconds_clock(file).column;
    for (size_t a = 0; file == in->drive && a < in->guess.axis_count; a++) {
        const axis_guess *axis = &in->guess.axes[a];
        used = used || (axis->current.is.role && axis->current.column == index) ||
               (axis->motion.is.role && axis->motion.column == index);
    }
    for (size_t f = 0; file == in->force && f < in->guess.force_count; f++) {
        used = used || in->guess.forces[f].column == index;
    }
    return used;
}

static void list_other_columns(draft *to, const recording *file) {
    size_t width = 0;
    for (size_t c = 0; c < recording_column_count(file); c++) {
        if (is_used(to, file, c)) {
            continue;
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
    in->drive = recording_open(first.drive);
    in->force = first.force == first.drive ? in->drive : recording_open(first.force);
}

const char *starter_config(const char *const *paths, size_t count, const char *config_path) {
    size_t take_count = 0;
    const take *takes = guess_takes(paths, count, &take_count);
    draft made = {.path = config_path};
    open_examples(&made, takes, take_count);
    made.guess = guess_signals(made.drive, made.force);

    buffer_print(&made.text, "# Check each guess, then: kerf train THIS_FILE -o net.kerf\n\n");
    write_takes(&made, takes, take_count);
    write_rate(&made);
    write_axes(&made);
    write_forces(&made);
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
