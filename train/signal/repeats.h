/* Tells a row that a logger wrote twice from a clock whose stamps are coarser than its rate. */
#ifndef KERF_SIGNAL_REPEATS_H
#define KERF_SIGNAL_REPEATS_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct {
    bool is_repeat; /* the last row taken */
    size_t count;
    double last_stamp;
    size_t distinct_run; /* the last rows, each with a stamp of its own */
} repeat_finder;

/* `is_unchanged` says whether the row's values are those of the last. Returns `is_repeat`. */
bool repeats_take(repeat_finder *self, double stamp, bool is_unchanged);

#endif
