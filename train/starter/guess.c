#include "starter/guess.h"

#include "signal/seconds.h"

/* Fewer samples than this could train no net. */
enum { MOST_TABLE_ROWS = 500 };

typedef enum { HOLDS_UNKNOWN, HOLDS_DRIVE, HOLDS_FORCE, HOLDS_BOTH, CONTENT_COUNT } content;

typedef struct {
    pick of[AXIS_SLOTS][ROLE_COUNT];
} best_columns;

static meaning column_meaning(const recording *file, size_t index) {
    const scope reading = scope_begin();
    const meaning found = meaning_of(recording_column(file, index));
    scope_end(reading);
    return found;
}

static pick better(pick a, pick b) {
    return b.is.merit > a.is.merit ? b : a;
}

static best_columns find_best(const recording *file) {
    best_columns best = {0};
    for (size_t c = 0; c < recording_column_count(file); c++) {
        const pick each = {c, column_meaning(file, c)};
        pick *held = &best.of[each.is.axis][each.is.role];
        *held = better(*held, each);
    }
    return best;
}

static bool has_phases(const pick *of) {
    return of[ROLE_PHASE_U].is.role && of[ROLE_PHASE_V].is.role;
}

static bool shows_current(const pick *of) {
    return of[ROLE_CURRENT].is.role || has_phases(of);
}

static content find_content(const char *path, const char *format) {
    const scope reading = scope_begin();
    const best_columns best = find_best(recording_open(path, format));
    scope_end(reading);
    bool has_current = false;
    bool has_force = false;
    for (size_t a = 0; a < AXIS_SLOTS; a++) {
        has_current = has_current || shows_current(best.of[a]);
        has_force = has_force || best.of[a][ROLE_FORCE].is.role;
    }
    return (content)(HOLDS_DRIVE * has_current + HOLDS_FORCE * has_force);
}

/* A file of unknown names is the half that is missing. Where all files are alike, each is taken to
 * be whole, with a half under names that are not known. */
static content settled(content found, const size_t *tally, size_t count) {
    if (tally[found] == count) {
        return HOLDS_BOTH;
    }
    if (found != HOLDS_UNKNOWN || tally[HOLDS_DRIVE] == tally[HOLDS_FORCE]) {
        return found == HOLDS_UNKNOWN ? HOLDS_BOTH : found;
    }
    return tally[HOLDS_DRIVE] > tally[HOLDS_FORCE] ? HOLDS_FORCE : HOLDS_DRIVE;
}

take *guess_takes(const char *const *paths, size_t path_count, const char *format,
                  size_t *take_count) {
    content *contents = NEW(content, path_count);
    size_t tally[CONTENT_COUNT] = {0};
    for (size_t i = 0; i < path_count; i++) {
        contents[i] = find_content(paths[i], format);
        tally[contents[i]]++;
    }
    take *takes = NEW(take, path_count);
    *take_count = 0;
    for (size_t i = 0; i < path_count; i++) {
        const content held = settled(contents[i], tally, path_count);
        const bool has_drive = held != HOLDS_FORCE;
        const bool has_force = held != HOLDS_DRIVE;
        take *room = takes;
        while ((has_drive && room->drive) || (has_force && room->force)) {
            room++;
        }
        room->drive = has_drive ? paths[i] : room->drive;
        room->force = has_force ? paths[i] : room->force;
        *take_count = MAX(*take_count, (size_t)(room - takes) + 1);
    }
    return takes;
}

static axis_guess axis_from(size_t axis, const pick *of) {
    axis_guess made = {.letter = AXIS_LETTERS[axis]};
    made.of[ROLE_CURRENT] = of[ROLE_CURRENT];
    made.of[ROLE_MOTION] = of[ROLE_MOTION];
    if (!of[ROLE_CURRENT].is.role && has_phases(of)) {
        for (role each = ROLE_PHASE_U; each <= ROLE_ANGLE; each++) {
            made.of[each] = of[each];
        }
    }
    return made;
}

/* With no whole axis, columns that name none fill out the likeliest one. */
static axis_guess lone_axis(const best_columns *best) {
    size_t likeliest = 0;
    int most = 0;
    for (size_t a = 0; a < UNNAMED_AXIS; a++) {
        const int signs = 4 * shows_current(best->of[a]) + 2 * !!best->of[a][ROLE_MOTION].is.role +
                          !!best->of[a][ROLE_FORCE].is.role;
        likeliest = signs > most ? a : likeliest;
        most = MAX(most, signs);
    }
    pick merged[ROLE_COUNT];
    for (size_t r = 0; r < ROLE_COUNT; r++) {
        merged[r] = better(best->of[likeliest][r], best->of[UNNAMED_AXIS][r]);
    }
    return axis_from(likeliest, merged);
}

static void add_axes(signal_guess *to, const recording *drive) {
    const best_columns best = find_best(drive);
    for (size_t a = 0; a < UNNAMED_AXIS; a++) {
        if (shows_current(best.of[a]) && best.of[a][ROLE_MOTION].is.role) {
            to->axes[to->axis_count++] = axis_from(a, best.of[a]);
        }
    }
    if (to->axis_count == 0) {
        to->axes[to->axis_count++] = lone_axis(&best);
    }
}

/* All the columns that play a role best. */
static indices likeliest_columns(const recording *file, role wanted) {
    indices found = {0};
    int most = 0;
    for (size_t c = 0; c < recording_column_count(file); c++) {
        const meaning is = column_meaning(file, c);
        if (is.role == wanted && is.merit >= most) {
            found = is.merit > most ? (indices){0} : found;
            most = is.merit;
            indices_add(&found, c);
        }
    }
    return found;
}

/* The forces along the axes; where there is none, the likeliest. */
static void add_forces(signal_guess *to, const recording *force) {
    const best_columns best = find_best(force);
    for (size_t a = 0; a < to->axis_count; a++) {
        const pick along = best.of[to->axes[a].letter - 'x'][ROLE_FORCE];
        if (along.is.role) {
            APPEND(to->forces, to->force_count) = (force_guess){to->axes[a].letter, along.column};
        }
    }
    if (to->force_count) {
        return;
    }
    const indices columns = likeliest_columns(force, ROLE_FORCE);
    for (size_t f = 0; f < columns.count; f++) {
        APPEND(to->forces, to->force_count) = (force_guess){.column = columns.items[f]};
    }
    if (to->force_count == 1 && to->axis_count == 1 && best.of[UNNAMED_AXIS][ROLE_FORCE].is.role) {
        to->forces[0].letter = to->axes[0].letter;
    }
}

signal_guess guess_signals(const recording *drive, const recording *force) {
    signal_guess made = {0};
    add_axes(&made, drive);
    add_forces(&made, force);
    return made;
}

bool guess_is_table(const char *path, const char *format) {
    const scope reading = scope_begin();
    recording *file = recording_open(path, format);
    bool is_table =
        seconds_clock(file).column == NO_COLUMN && likeliest_columns(file, ROLE_FORCE).count > 0;
    for (size_t rows = 0; is_table && recording_next(file); rows++) {
        is_table = rows < MOST_TABLE_ROWS;
    }
    scope_end(reading);
    return is_table;
}

signal_guess guess_table(const recording *table) {
    signal_guess made = {.inputs = likeliest_columns(table, ROLE_CURRENT)};
    add_forces(&made, table);
    return made;
}
