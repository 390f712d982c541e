#include "simulate/drives.h"

#include <math.h>

/* m/s. A slower slide is at rest. */
static const double standstill = 1e-7;

double lag_share(double period, double time_constant) {
    return -expm1(-period / time_constant);
}

void spindle_advance(const spindle_drive *drive, drive_state *state, drive_demand demand) {
    const double reach = drive->acceleration * demand.period;
    const double change = fmax(-reach, fmin(demand.speed - state->speed, reach));
    const double speed = state->speed += change;
    const double torque = drive->inertia * change / demand.period + drive->coulomb +
                          (drive->viscous + drive->windage * speed) * speed +
                          (1 + drive->load_loss) * demand.load;
    const double field = fmin(1, drive->base_speed / speed);
    state->field_current = field * drive->magnetising_current;
    state->torque_current += lag_share(demand.period, drive->response_time) *
                             (torque / (field * drive->torque_constant) - state->torque_current);
    const double slip = state->torque_current / (drive->rotor_time * state->field_current);
    state->angle += (drive->electrical_ratio * speed + slip) * demand.period;
}

void slide_advance(const slide_drive *drive, drive_state *state, drive_demand demand) {
    const double share = lag_share(demand.period, drive->response_time);
    const double change = share * (demand.speed - state->speed);
    state->speed += change;
    double force = drive->weight;
    if (fabs(state->speed) > standstill) {
        force += drive->mass * change / demand.period + drive->viscous * state->speed +
                 copysign(drive->coulomb + drive->load_share * demand.across, state->speed) +
                 demand.load;
    } else { /* the motor feels only what friction cannot hold */
        state->speed = demand.speed == 0 ? 0 : state->speed;
        force += copysign(fmax(0, fabs(demand.load) - drive->coulomb), demand.load);
    }
    state->torque_current += share * (force / drive->force_constant - state->torque_current);
    state->angle += 2 * M_PI * state->speed * demand.period / drive->electrical_pitch;
}

void drive_phases(const drive_state *state, double noise, generator *random, double *phases) {
    for (int p = 0; p < 2; p++) {
        const double angle = state->angle - p * 2 * M_PI / 3;
        phases[p] = state->field_current * cos(angle) - state->torque_current * sin(angle) +
                    noise * random_normal(random);
    }
}
