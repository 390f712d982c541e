/* A growing list of indices: rows of a dataset, or places in a net's vector of values. */
#ifndef KERF_BASE_INDICES_H
#define KERF_BASE_INDICES_H

#include "base/job.h"

/* Starts as {0}. */
typedef struct {
    size_t *items;
    size_t count;
} indices;

indices indices_range(size_t first, size_t count);
void indices_add(indices *to, size_t index);
void indices_add_all(indices *to, indices more);
bool indices_has(indices among, size_t index);
bool indices_equal(indices a, indices b);

/* At most `most` of the items, evenly spread but with no fixed stride, which could lock on to
 * one phase of a tooth. */
indices indices_thinned(indices all, size_t most);

#endif
