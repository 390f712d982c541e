/* What a config says about finding cuts: which input is what, and the settings under `cuts`. */
#ifndef KERF_CUTS_PLAN_H
#define KERF_CUTS_PLAN_H

#include "signal/picker.h"

#define NO_INPUT SIZE_MAX

typedef enum { DEPTH, FEED, DIAMETER, CONDITION_COUNT } condition_kind;

/* A cutting condition: an input, a constant, or unknown. */
typedef struct {
    const char *name;
    const char *unit; /* of the constant */
    size_t input;     /* or NO_INPUT */
    double constant;  /* or NAN */
    bool is_feedrate; /* the input is a feed in a time, to be divided by the spindle's speed */
} condition;

typedef struct {
    const layout *layout;
    indices currents;
    indices speeds;
    size_t spindle; /* its current; or NO_INPUT */
    size_t rpm;     /* or NO_INPUT */
    condition conditions[CONDITION_COUNT];
    size_t force; /* the output that is also written as `force`; or NO_INPUT */
    double window_s;
    double shortest_s;
    double speed_tolerance; /* a share */
    double least_rise;      /* a share of the air-cutting current */
    size_t denoise_levels;
} cut_plan;

/* The layout must have seen a recording, since the defaults go by units. */
cut_plan plan_read(const layout *seen);

/* An input's name in the config, which for a first phase is that of its current. */
const char *plan_name(const cut_plan *of, size_t input);

#endif
