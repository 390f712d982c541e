/* One cut on a mill, sample by sample. */
#ifndef KERF_SIMULATE_MILL_H
#define KERF_SIMULATE_MILL_H

#include "simulate/axis.h"
#include "simulate/milling.h"

#include <stdint.h>

enum { MILL_AXES = 2 }; /* x, then y */

typedef struct {
    const char *place; /* the cut's file and line, for messages */
    servo_axis axes[MILL_AXES];
    double rate;        /* Hz, of the recording; a whole number of servo cycles lies between */
    double force_noise; /* N, standard deviation */
    tool_path path;
    milling process;
    bool in_air;
    uint64_t seed;
} mill;

/* What the drive and the dynamometer report, in SI units. */
typedef struct {
    double current;
    double velocity;
    double position;
    double command;
    double force;
} axis_reading;

typedef struct {
    double time;
    axis_reading axes[MILL_AXES];
} mill_sample;

typedef void mill_sink(void *context, const mill_sample *sample);

/* Fails where a drive would trip on its current limit. */
void mill_run(const mill *cut, mill_sink *take, void *context);

#endif
