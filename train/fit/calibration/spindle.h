/* What the two calibrations of a spindle share: its cuts, in order of speed. */
#ifndef KERF_FIT_CALIBRATION_SPINDLE_H
#define KERF_FIT_CALIBRATION_SPINDLE_H

#include "fit/calibration/roles.h"

typedef struct {
    double rpm; /* without its sign */
    double effort;
    double diameter_mm; /* at which the force acts */
    double newtons;     /* without its sign */
    double weight;      /* for a fit of logarithms, in which noise swamps the light cuts */
} spindle_cut;

typedef struct {
    const fit_job *job;
    role effort; /* the rise in current, or the net load */
    role speed;
    role diameter;
    role depth;  /* optional; the force acts at the diameter plus this */
    double sign; /* of the measured force */
    spindle_cut *cuts;
    size_t count;
} spindle;

/* `effort_key` is the model's key for that role. Keeps the cuts whose logarithms exist. */
spindle spindle_read(const fit_job *job, const char *effort_key);

/* Whether cut i is clearly faster than the last: measured speeds scatter about the set one. */
bool spindle_is_new_speed(const spindle_cut *cuts, size_t i);

/* The net's values for a cut's `rpm`, and for the logarithm to base 2 of its `diameter_mm`. */
size_t spindle_add_rpm(const spindle *of);
size_t spindle_add_log_diameter(const spindle *of);

#endif
