/* Picks a config's signals out of a recording's rows, scaled and in the right units. */
#ifndef KERF_SIGNAL_PICKER_H
#define KERF_SIGNAL_PICKER_H

#include "config/config.h"
#include "recording/recording.h"
#include "signal/holder.h"
#include "signal/repeats.h"

enum { KEPT_NAME_BYTES = 96 };

/* What all the recordings of one net share. Training fills it in from the first file. */
typedef struct {
    const config *config;
    const char **file_units; /* of each signal's column, before scaling; NULL until one is seen */
    char (*file_names)[KEPT_NAME_BYTES]; /* of those columns; "" until one is seen */
    double rate_hz;                      /* 0 for a table of cuts */
    bool is_imported;                    /* its inputs' names come from no recording */
    bool is_settled;                     /* whether the rate is known */
} layout;

layout *layout_new(const config *from);

/* A signal's name and unit as the net sees it: scaled, and a position as its rate. */
const char *layout_name(const layout *of, size_t signal);
const char *layout_unit(const layout *of, size_t signal);

/* Fails unless the signals `first` + each of `signals` have one unit. `whole` joins them. */
void layout_require_one_unit(const layout *of, size_t first, indices signals, const char *whole);

typedef struct {
    double factor;
    double turn;    /* an angle's period; else 0 */
    bool sets_pace; /* a row counts only where one of these has a sample */
    bool is_position;
    holder held;
    glider glide;
    bool has_warned;
} pick;

typedef struct {
    recording *file;
    size_t count;
    size_t *columns;
    pick *picks;
    bool waits_for_all; /* pass over the first rows, until every channel has begun */
    size_t time_column; /* NO_COLUMN where the file has none */
    double time_to_seconds;
    bool has_time_unit;
    bool is_table; /* every row stands alone, so nothing is held or passed over */
    repeat_finder repeats;
} picker;

/* Finds `count` of the config's signals, from `first` on. */
picker picker_open(layout *shared, const source *from, size_t first, size_t count);

/* Reads the next row, or returns false. The inputs set the pace: a slower channel holds its last
 * value, and the rows of a faster one are passed over.
 * `time` is as the file writes it; NAN where it has none. A row that was written twice sets
 * `repeats.is_repeat`: it is no new sample. */
bool picker_next(picker *from, double *values, double *time);

/* A rule's column. Fails with the nearest name where the file lacks it. */
size_t picker_find(const recording *file, const signal_rule *rule);

#endif
