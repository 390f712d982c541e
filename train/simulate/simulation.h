/* One cut on a mill, sample by sample. */
#ifndef KERF_SIMULATE_SIMULATION_H
#define KERF_SIMULATE_SIMULATION_H

#include "simulate/axis.h"
#include "simulate/milling.h"

#include <stdint.h>

enum { SIMULATED_AXES = 2 }; /* x, then y */

typedef struct {
    const char *place; /* the cut's file and line, for messages */
    servo_axis axes[SIMULATED_AXES];
    double rate;        /* Hz, of the recording; a whole number of servo cycles lies between */
    double force_noise; /* N, standard deviation */
    tool_path path;
    milling process;
    bool in_air;
    uint64_t seed;
} simulation;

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
    axis_reading axes[SIMULATED_AXES];
} simulated_sample;

typedef void sample_sink(void *context, const simulated_sample *sample);

/* Fails where a drive would trip on its current limit. */
void simulation_run(const simulation *cut, sample_sink *take, void *context);

#endif
