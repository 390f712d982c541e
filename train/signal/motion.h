/* What the axes did in a dataset. This looks ahead, so it serves scores and fits, never a step. */
#ifndef KERF_SIGNAL_MOTION_H
#define KERF_SIGNAL_MOTION_H

#include "signal/dataset.h"

#define REVERSAL_MARGIN_S 0.25

typedef struct {
    size_t last_old;  /* the last row in the old direction */
    size_t first_new; /* the first row in the new one */
    row_range near;   /* those, with the margin on each side, within their stretch */
    int direction;    /* the new one: 1 or -1 */
} reversal;

typedef struct {
    reversal *items;
    size_t count;
} reversal_list;

reversal_list motion_reversals(const dataset *data, size_t axis_index);

/* For each row, whether it is near a reversal of the output's axis, or without one, of any axis. */
const bool *motion_near_reversals(const dataset *data, size_t output);

#define NO_AXIS SIZE_MAX

/* The axis that a measured force lies along: by name (F_x and x), else by order; or NO_AXIS. */
size_t motion_axis_of_target(const config *rules, size_t target);
size_t motion_axis_of_output(const config *rules, size_t output);

/* For each row, the centred mean over 200 ms. */
double *motion_smooth_velocity(const dataset *data, size_t axis_index);

/* The usual top speed: the 95th percentile of the velocity's magnitude while the axis moves. */
double motion_top_speed(const dataset *data, size_t axis_index);

#endif
