/* Which rows to hold out. Neighbouring samples are near copies, so never single rows of a cut. */
#ifndef KERF_FIT_SPLIT_H
#define KERF_FIT_SPLIT_H

#include "base/indices.h"
#include "signal/dataset.h"

typedef struct {
    indices fit;
    indices check;
} split;

/* Holds out block `first`, and each `every` blocks after it. */
typedef struct {
    size_t block_count;
    size_t every;
    size_t first;
} split_rule;

/* Where the config names a `group`, whole groups take the place of the blocks. */
split split_rows(const dataset *data, indices rows, split_rule rule);

/* For early stopping: about a seventh of the rows. */
split split_for_stopping(const dataset *data, indices rows);

#endif
