#include "store/cut_file.h"

#include "base/csv_out.h"
#include "base/file.h"
#include "base/number.h"
#include "base/printable.h"
#include "signal/units.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* At k = 2, for cuts that state no uncertainty. */
enum { DYNAMOMETER_PERCENT = 1, CURRENT_PERCENT = 20 };
enum { MOST_NAMED_ROWS = 20 };

typedef struct {
    size_t index;
    double factor; /* to the database's unit */
} scaled_column;

typedef struct {
    scaled_column values[CUT_VALUE_COUNT];
    scaled_column uncertainty;
    bool is_relative; /* the uncertainty is a share of the force */
    size_t source, material, tool, flags;
} cut_layout;

static size_t require_column(const recording *from, const char *name, const char *role) {
    const size_t index = recording_find(from, name);
    if (index == NO_COLUMN) {
        const size_t count = recording_column_count(from);
        const char **names = NEW(const char *, count);
        for (size_t i = 0; i < count; i++) {
            names[i] = recording_column(from, i)->name;
        }
        fail("%s: has no column \"%s\" (name another with --columns %s=NAME); %s",
             recording_path(from), name, role, text_suggest(name, names, count));
    }
    return index;
}

static scaled_column scale_column(const recording *from, size_t index, const char *unit) {
    const column *given = recording_column(from, index);
    const double factor = unit_factor(given->unit, unit);
    if (isnan(factor)) {
        fail("%s: column \"%s\" is in %s, which cannot be converted to %s", recording_path(from),
             given->name, given->unit, unit);
    }
    return (scaled_column){index, factor};
}

static size_t find_uncertainty(const recording *from, const char *name, size_t force) {
    if (name) {
        return require_column(from, name, "uncertainty");
    }
    const size_t plain = recording_find(from, "uncertainty");
    const char *band = text_format("%s_band", recording_column(from, force)->name);
    return plain != NO_COLUMN ? plain : recording_find(from, band);
}

static cut_layout find_layout(const recording *from, const cut_reading *how) {
    cut_layout layout = {.source = recording_find(from, "source"),
                         .material = recording_find(from, "material"),
                         .tool = recording_find(from, "tool"),
                         .flags = recording_find(from, "flags")};
    for (size_t i = 0; i < CUT_VALUE_COUNT; i++) {
        const char *name = how->columns[i] ? how->columns[i] : cut_names[i];
        layout.values[i] =
            scale_column(from, require_column(from, name, cut_names[i]), cut_units[i]);
    }
    const scaled_column force = layout.values[CUT_FORCE];
    const size_t index = find_uncertainty(from, how->uncertainty_column, force.index);
    layout.uncertainty = (scaled_column){index, force.factor};
    if (index != NO_COLUMN && recording_column(from, index)->unit[0]) {
        layout.is_relative = unit_factor(recording_column(from, index)->unit, "%") == 1;
        layout.uncertainty = scale_column(from, index, layout.is_relative ? "%" : "N");
    }
    return layout;
}

static double read_value(recording *from, scaled_column at) {
    const double value = recording_number(from, at.index) * at.factor;
    if (!is_cut_value(value)) {
        fail("%s: column \"%s\" holds \"%s\", not a positive number from 1e-9 to 1e9",
             recording_place(from), recording_column(from, at.index)->name,
             printable(recording_text(from, at.index)));
    }
    return value;
}

/* No force is known exactly, so 0 states as little as an empty cell. */
static bool states_uncertainty(recording *from, size_t index) {
    const double value = index == NO_COLUMN ? 0 : recording_number(from, index);
    return value != 0 && !isnan(value);
}

static stored_cut read_cut(recording *from, const cut_layout *layout, const cut_reading *how) {
    stored_cut cut = {.file = path_name(recording_path(from))};
    for (size_t i = 0; i < CUT_VALUE_COUNT; i++) {
        cut.values[i] = read_value(from, layout->values[i]);
    }
    cut.is_from_current =
        how->is_from_current || (layout->source != NO_COLUMN &&
                                 text_matches(recording_text(from, layout->source), "current"));
    const double one_percent = cut.values[CUT_FORCE] / 100;
    if (states_uncertainty(from, layout->uncertainty.index)) {
        cut.uncertainty =
            read_value(from, layout->uncertainty) * (layout->is_relative ? one_percent : 1);
    } else {
        const double usual = cut.is_from_current ? CURRENT_PERCENT : DYNAMOMETER_PERCENT;
        cut.uncertainty = one_percent * (how->percent > 0 ? how->percent : usual);
    }
    return cut;
}

/* An export of a whole database must not be learnt as one pair. */
static void check_one_name(recording *from, size_t index, const char **first) {
    const char *name = recording_text(from, index);
    if (!*first) {
        *first = text_copy(name, strlen(name));
    } else if (strcmp(name, *first) != 0) {
        fail("%s: column \"%s\" changes from \"%s\" to \"%s\"; learn one material and tool at a "
             "time",
             recording_place(from), recording_column(from, index)->name, printable(*first),
             printable(name));
    }
}

/* An empty cell does not vouch for its row either. */
static bool is_flagged(recording *from, size_t index) {
    return index != NO_COLUMN && recording_number(from, index) != 0;
}

stored_cuts cut_file_read(recording *from, const cut_reading *how) {
    const cut_layout layout = find_layout(from, how);
    stored_cuts cuts = {0};
    cut_pair first = {0};
    size_t flagged = 0;
    while (recording_next(from)) {
        if (is_flagged(from, layout.flags)) {
            if (++flagged <= MOST_NAMED_ROWS) {
                warn("%s: left out, since column \"flags\" holds \"%s\", not 0",
                     recording_place(from), printable(recording_text(from, layout.flags)));
            }
            continue;
        }
        if (cuts.count == MOST_STORED_CUTS) {
            fail("%s: is over the limit of %d cuts", recording_place(from), MOST_STORED_CUTS);
        }
        if (layout.material != NO_COLUMN && layout.tool != NO_COLUMN) {
            check_one_name(from, layout.material, &first.material);
            check_one_name(from, layout.tool, &first.tool);
        }
        APPEND(cuts.items, cuts.count) = read_cut(from, &layout, how);
    }
    if (flagged > MOST_NAMED_ROWS) {
        warn("%s: %zu flagged rows were left out in all", recording_path(from), flagged);
    }
    if (!cuts.count) {
        fail("%s: holds no cuts%s", recording_path(from), flagged ? " whose flags are 0" : "");
    }
    return cuts;
}

static void write_number(FILE *to, double value) {
    char text[NUMBER_TEXT_SIZE];
    const int length = (int)number_print(text, value);
    fprintf(to, ",%.*s", length, text);
}

void cut_file_write(FILE *to, stored_cuts cuts) {
    fputs("id", to);
    for (size_t i = 0; i < CUT_VALUE_COUNT; i++) {
        fprintf(to, ",%s [%s]", cut_names[i], cut_units[i]);
    }
    fputs(",uncertainty [N],source,material,tool,file,learnt\n", to);
    for (size_t row = 0; row < cuts.count; row++) {
        const stored_cut *cut = &cuts.items[row];
        fprintf(to, "%" PRId64, cut->id);
        for (size_t i = 0; i < CUT_VALUE_COUNT; i++) {
            write_number(to, cut->values[i]);
        }
        write_number(to, cut->uncertainty);
        const char *const texts[] = {cut_source(cut), cut->pair.material, cut->pair.tool, cut->file,
                                     cut->learnt};
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            fputc(',', to);
            csv_write_text(to, texts[i]);
        }
        fputc('\n', to);
    }
}
