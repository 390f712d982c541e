/* A lathe's motors as their phase currents show them, in SI units. Currents are peak values. */
#ifndef KERF_SIMULATE_DRIVES_H
#define KERF_SIMULATE_DRIVES_H

#include "base/random.h"

/* An induction motor under field-oriented control. All is referred to the spindle. */
typedef struct {
    double inertia;
    double acceleration;
    double coulomb, viscous, windage; /* torque for 1, the speed, and its square */
    double load_loss;                 /* as a share of the cutting torque */
    double torque_constant;           /* at the full field */
    double magnetising_current;
    double base_speed;
    double electrical_ratio; /* periods of the current in a turn, without slip */
    double rotor_time;       /* s; sets the slip */
    double response_time;    /* s from load to current */
    double current_noise, speed_noise;
} spindle_drive;

/* A synchronous motor on a screw. All is referred to the slide. */
typedef struct {
    double mass;
    double weight; /* N, towards the negative end */
    double coulomb, viscous;
    double load_share; /* N of friction for each N across the guideway */
    double force_constant;
    double electrical_pitch; /* m of travel in a period of the current */
    double response_time;    /* s from load to current, and from a command to motion */
    double current_noise;
} slide_drive;

/* Starts as {0}. */
typedef struct {
    double speed;
    double field_current, torque_current;
    double angle; /* electrical, of the field */
} drive_state;

/* The share of a step that a first-order lag has followed after `period`. */
double lag_share(double period, double time_constant);

typedef struct {
    double speed;  /* the command */
    double load;   /* N m or N, positive where it needs a positive current */
    double across; /* N on a slide's guideway */
    double period; /* s */
} drive_demand;

void spindle_advance(const spindle_drive *drive, drive_state *state, drive_demand demand);
void slide_advance(const slide_drive *drive, drive_state *state, drive_demand demand);

/* Writes the currents of phases u and v. */
void drive_phases(const drive_state *state, double noise, generator *random, double *phases);

#endif
