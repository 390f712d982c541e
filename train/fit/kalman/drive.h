/* One feed drive, as the observer models it:
 *     force = force_constant x current - mass x acceleration - friction - offset
 *     friction = viscous v + coulomb z + stribeck (z - tanh(v / stribeck_speed)) + creep (y - z)
 * z and y are presliding states, of the lengths `presliding` and `creep_length`. */
#ifndef KERF_FIT_KALMAN_DRIVE_H
#define KERF_FIT_KALMAN_DRIVE_H

#include "fit/estimator.h"

typedef enum {
    DRIVE_FORCE_CONSTANT,
    DRIVE_MASS,
    DRIVE_VISCOUS,
    DRIVE_COULOMB,
    DRIVE_OFFSET,
    DRIVE_STRIBECK,
    DRIVE_CREEP,
    DRIVE_PRESLIDING, /* the force is linear in those before this one */
    DRIVE_STRIBECK_SPEED,
    DRIVE_CREEP_LENGTH,
    DRIVE_CURRENT_DELAY,
    DRIVE_BANDWIDTH,
    DRIVE_MAX_CURRENT,
    DRIVE_POSITION_GAIN, /* this one and the rest belong to the full servo model */
    DRIVE_VELOCITY_GAIN,
    DRIVE_INTEGRAL_TIME,
    DRIVE_CURRENT_BANDWIDTH,
    DRIVE_PARAMETER_COUNT
} drive_parameter;

/* Their keys in the config and in the figures, in the same order. */
#define DRIVE_KEYS                                                                                 \
    "force_constant", "mass", "viscous", "coulomb", "offset", "stribeck", "creep", "presliding",   \
        "stribeck_speed", "creep_length", "current_delay", "bandwidth", "max_current",             \
        "position_gain", "velocity_gain", "integral_time", "current_bandwidth"

typedef struct {
    const fit_job *job;
    size_t target;
    size_t axis_index;
    const axis_rule *axis;
    double rate_hz;
    const bool *is_usable; /* for each row: one of the job's, and not at a stretch's very start */
    bool has_force;        /* false where the job's rows are all in air */
    bool has_servo;
    /* From the columns' units to the model's, which are SI where the columns' allow. The speed's is
     * negative where the axis counts against the force. */
    double force_scale;
    double speed_scale;
    const char *force_unit;
    const char *length_unit;
    double value[DRIVE_PARAMETER_COUNT];
    bool is_given[DRIVE_PARAMETER_COUNT];
} drive;

/* The drive behind a target, with what the config gives of it. */
drive drive_read(const fit_job *job, size_t target);

/* From the command's rate, as the net gets it, to the model's speed. */
double drive_command_scale(const drive *of);

/* Appends its parameters as lines of text, and returns them as a new JSON object. */
json_t *drive_describe(const drive *of, buffer *text);

#endif
