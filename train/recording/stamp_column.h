/* A column of clock times, with or without dates, read as seconds since its first row. */
#ifndef KERF_RECORDING_STAMP_COLUMN_H
#define KERF_RECORDING_STAMP_COLUMN_H

#include "recording/cells.h"
#include "recording/stamp.h"

/* Starts with the two indices set, and the rest 0. */
typedef struct {
    size_t index;
    size_t date_index; /* the same as `index`, unless the dates have a column of their own */
    bool is_ruled_out[DATE_ORDER_COUNT];
    bool is_started;
    stamp first;
    stamp last;
    int64_t wrapped_s; /* what a clock with no date has lost by starting again at 0 */
    double seconds;    /* of the current row; NAN for an empty cell */
    const char *fault; /* NULL, or why the current row has no time */
} stamp_column;

/* Learns from a row further down whether the day or the month comes first. */
void stamp_column_preview(stamp_column *times, const cell *row);

/* Sets `seconds` and `fault`. Takes every row, in order. */
void stamp_column_advance(stamp_column *times, const cell *row);

#endif
