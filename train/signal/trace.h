/* One recording's picked signals, whole and in memory. */
#ifndef KERF_SIGNAL_TRACE_H
#define KERF_SIGNAL_TRACE_H

#include "signal/picker.h"

/* The values of the `group` column, numbered as they first appear. Starts as {0}. */
typedef struct {
    const char **names;
    size_t count;
} group_names;

typedef struct {
    size_t row_count;
    size_t width;     /* the config's signals */
    double *values;   /* row by row; all finite */
    double *time_s;   /* NULL where the file has no clock */
    uint32_t *groups; /* NULL without `group` */
    indices restarts; /* the rows that follow a gap which the file marks */
} trace;

/* `groups` is NULL where the group column is not wanted. */
trace trace_read(layout *shared, const source *from, group_names *groups);

#endif
