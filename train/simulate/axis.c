#include "simulate/axis.h"

#include <math.h>

axis_state axis_at_rest(const servo_axis *axis, double position) {
    const double gap = axis->weight != 0 ? copysign(axis->backlash / 2, axis->weight) : 0;
    axis_state state = {
        .motor.position = position,
        .table.position = position - gap - axis->weight / axis->stiffness,
        .current = axis->weight / axis->force_constant,
        .integral = axis->weight / axis->force_constant,
    };
    state.encoder = axis_read_encoder(axis, &state);
    return state;
}

double axis_read_encoder(const servo_axis *axis, const axis_state *state) {
    return axis->encoder_step * rint(state->motor.position / axis->encoder_step);
}

/* Position P, then velocity PI. Returns the current to aim for. */
static double run_servo(const servo_axis *axis, axis_state *state, double command) {
    const double encoder = axis_read_encoder(axis, state);
    const double speed = (encoder - state->encoder) / axis->cycle;
    const double demand = axis->velocity_gain * (axis->position_gain * (command - encoder) - speed);
    state->encoder = encoder;
    state->integral += demand * axis->cycle / axis->integral_time;
    return demand + state->integral;
}

/* The screw's push on the table. */
static double screw_force(const servo_axis *axis, const axis_state *state) {
    const double lead = state->motor.position - state->table.position;
    const double squeeze = fabs(lead) - axis->backlash / 2;
    if (squeeze < 0) {
        return 0;
    }
    const double force = copysign(axis->stiffness * squeeze, lead) +
                         axis->damping * (state->motor.speed - state->table.speed);
    /* With a gap behind it, a flank can push but not pull. */
    return axis->backlash > 0 && force * lead < 0 ? 0 : force;
}

/* Moves a mass for `step` seconds at its speed, and returns the friction that it then meets. */
static double slide(moving_mass *mass, const friction *law, double load, double step) {
    const double before = mass->deflection;
    const double travel = mass->speed * step;
    mass->position += travel;
    mass->deflection =
        friction_deflect(law, before, travel, friction_level(law, mass->speed, load));
    return law->stiffness * mass->deflection + law->damping * (mass->deflection - before) / step +
           law->viscous * mass->speed;
}

/* Symplectic Euler, which adds no energy to the screw's vibration. */
void axis_advance(const servo_axis *axis, axis_state *state, double command, axis_load load) {
    const double target = run_servo(axis, state, command);
    const double step = axis->cycle / (double)axis->substeps;
    const double approach = -expm1(-axis->current_bandwidth * step);
    for (size_t i = 0; i < axis->substeps; i++) {
        const double drag = slide(&state->motor, &axis->drag, 0, step);
        const double guideway = slide(&state->table, &axis->guideway, load.across, step);
        const double screw = screw_force(axis, state);
        state->current += approach * (target - state->current);
        const double on_motor =
            axis->force_constant * state->current - screw - axis->friction_factor * drag;
        const double on_table =
            screw - load.along - axis->weight - axis->friction_factor * guideway;
        state->motor.speed += on_motor * (step / axis->motor_mass);
        state->table.speed += on_table * (step / axis->table_mass);
    }
}

/* 1/s: an upper bound on how fast one mass can swing or be damped. */
static double fastest_rate(const servo_axis *axis, const friction *law, double mass) {
    const double stiffness = 2 * axis->stiffness + axis->friction_factor * law->stiffness;
    const double damping =
        2 * axis->damping + axis->friction_factor * (law->damping + law->viscous);
    return sqrt(stiffness / mass) + damping / mass;
}

double axis_substeps_needed(const servo_axis *axis) {
    const double most_radians_a_step = 0.5;
    const double rate = fmax(fastest_rate(axis, &axis->drag, axis->motor_mass),
                             fastest_rate(axis, &axis->guideway, axis->table_mass));
    return ceil(rate * axis->cycle / most_radians_a_step);
}

/* The table's summed squared distance from 0, over the next second. */
static double ringing(const servo_axis *axis, axis_state *state) {
    double sum = 0;
    for (long i = lround(1 / axis->cycle); i > 0; i--) {
        axis_advance(axis, state, 0, (axis_load){0});
        sum += state->table.position * state->table.position;
    }
    return sum;
}

bool axis_is_stable(const servo_axis *axis) {
    servo_axis linear = *axis;
    linear.friction_factor = 0;
    linear.backlash = 0;
    linear.weight = 0;
    linear.encoder_step = 1e-18;
    axis_state state = {.table.speed = 1e-3};
    const double first = ringing(&linear, &state);
    return ringing(&linear, &state) < first;
}
