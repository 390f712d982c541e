/* A ball-screw feed axis under a cascaded servo. Rotation is referred to the table, in SI units. */
#ifndef KERF_SIMULATE_AXIS_H
#define KERF_SIMULATE_AXIS_H

#include "simulate/friction.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double cycle;    /* s between the servo's updates */
    size_t substeps; /* of the mechanics, in a cycle */

    double position_gain;     /* 1/s */
    double velocity_gain;     /* A s/m */
    double integral_time;     /* s */
    double current_bandwidth; /* rad/s */

    double force_constant; /* N/A */
    double current_limit;  /* A */
    double current_noise;  /* A, standard deviation */
    double encoder_step;   /* m */

    double motor_mass; /* kg: the rotor, coupling and screw */
    double table_mass; /* kg */
    double stiffness;  /* N/m */
    double damping;    /* N s/m */
    double backlash;   /* m, the whole gap */
    double weight;     /* N that the counterbalance leaves to the screw */

    friction drag; /* at the motor */
    friction guideway;
    double friction_factor; /* scales both */
} servo_axis;

typedef struct {
    double position;   /* m */
    double speed;      /* m/s */
    double deflection; /* m, of its friction contact */
} moving_mass;

typedef struct {
    moving_mass motor;
    moving_mass table;
    double current;  /* A */
    double integral; /* A */
    double encoder;  /* m, as read at the start of the last cycle */
} axis_state;

/* The process forces, in N. */
typedef struct {
    double along; /* positive where it needs a positive current */
    double across;
} axis_load;

/* Standing at `position`, and holding its weight. */
axis_state axis_at_rest(const servo_axis *axis, double position);

double axis_read_encoder(const servo_axis *axis, const axis_state *state);

/* Runs one servo cycle towards the position `command`. */
void axis_advance(const servo_axis *axis, axis_state *state, double command, axis_load load);

/* The fewest substeps that resolve the fastest motion of the mechanics. */
double axis_substeps_needed(const servo_axis *axis);

/* Whether the loops settle after a knock, with no help from friction. */
bool axis_is_stable(const servo_axis *axis);

#endif
