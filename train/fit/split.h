/* Which rows to hold out. Neighbouring samples are near copies, so never single rows of a cut. */
#ifndef KERF_FIT_SPLIT_H
#define KERF_FIT_SPLIT_H

#include "base/indices.h"
#include "signal/dataset.h"

typedef struct {
    indices fit;
    indices check;
} split;

/* For early stopping: about a seventh of the rows, as whole groups where the config names a
 * `group`, else as long blocks. */
split split_for_stopping(const dataset *data, indices rows);

#endif
