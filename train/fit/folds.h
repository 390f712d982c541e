/* Ways to hold rows out of a fit in order to judge it. Air cuts are never held out. */
#ifndef KERF_FIT_FOLDS_H
#define KERF_FIT_FOLDS_H

#include "fit/split.h"

typedef struct {
    split *items;
    size_t count;
    const char *description; /* what is held out */
} fold_list;

/* Whole groups or recordings in turn; where there is only one, long blocks of it. */
fold_list folds_by_group(const dataset *data, size_t most);

/* On one path, each axis's motion gives away the other's, so a net can learn the force by heart
 * and still pass on held-out blocks. These two folds hold out all rows in which the first two axes
 * move the same way, and then all in which they move opposite ways. Each axis is still seen in both
 * directions and at every speed. There are no folds where one of the two is rare. */
fold_list folds_by_direction(const dataset *data);

#endif
