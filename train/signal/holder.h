/* Fills the empty cells of a channel that is sampled less often than the rows come. */
#ifndef KERF_SIGNAL_HOLDER_H
#define KERF_SIGNAL_HOLDER_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct {
    size_t row_count;
    size_t empty_count;
    size_t empty_run; /* up to this row, */
    size_t usual_run; /* and the longest between two samples before it */
    bool has_sample;
    double last;
} holder;

/* Takes a row's cell, and leaves its value in `last`. Returns true where the cell only lies between
 * the channel's samples, or before the first; any other empty cell is a missing sample, and NAN. */
bool holder_take(holder *self, double value, bool is_empty);

/* A held position would move in jerks. Starts as {0}. */
typedef struct {
    size_t held_rows;
    bool is_slow;
    double last_sample;
    double step; /* in each row, between the last two samples */
    double position;
} glider;

/* A position that keeps the velocity between the last two samples. */
double glider_take(glider *self, double position, bool is_held);

#endif
