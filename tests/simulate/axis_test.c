#include "base/random.h"
#include "simulate/machine.h"
#include "support/support.h"

#include <complex.h>

SUITE(simulate_axis);

static servo_axis axis_of(const char *machine, size_t index) {
    const char *path = source_file(text_format("configs/machines/%s.yaml", machine));
    return machine_mill(machine_read(path), NULL, 1).axes[index];
}

/* Moves the command on from `from` at a steady speed, and returns where it ends. */
static double feed(const servo_axis *axis, axis_state *state, double from, double to) {
    const double speed = 1e-4;
    const long cycles = lround(fabs(to - from) / speed / axis->cycle);
    for (long i = 1; i <= cycles; i++) {
        axis_advance(axis, state, from + (to - from) * (double)i / (double)cycles, (axis_load){0});
    }
    return to;
}

/* The mean force of the motor in the second second of a steady feed. */
static double steady_force(const servo_axis *axis, double speed, axis_load load) {
    axis_state state = axis_at_rest(axis, 0);
    const long second = lround(1 / axis->cycle);
    double sum = 0;
    for (long i = 0; i < 2 * second; i++) {
        axis_advance(axis, &state, speed * (double)i * axis->cycle, load);
        sum += i >= second ? state.current : 0;
    }
    return sum / (double)second * axis->force_constant;
}

Test(simulate_axis, steady_force_follows_the_stribeck_curve_and_both_loads) {
    servo_axis x = axis_of("horizontal", 0);
    x.encoder_step = 1e-12;
    const double speeds[] = {0.5e-3, 1e-3, 5e-3, 0.1};
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        const double v = speeds[i];
        const double stribeck = 1 + 0.3 * exp(-pow(v / 1e-3, 2));
        const double friction = (350 + 0.08 * 900) * stribeck + 200 + 7000 * v;
        assert_near(steady_force(&x, v, (axis_load){400, -900}), 400 + friction, 0.5);
        assert_near(steady_force(&x, -v, (axis_load){400, 900}), 400 - friction, 0.5);
    }
}

Test(simulate_axis, a_vertical_axis_holds_what_the_counterbalance_leaves) {
    const servo_axis y = axis_of("horizontal", 1);
    assert_near(steady_force(&y, 0, (axis_load){0}), 500 * 9.80665 - 4650, 0.01);
}

Test(simulate_axis, lost_motion_is_the_backlash_and_twice_the_wind_up) {
    const servo_axis x = axis_of("compact", 0);
    axis_state state = axis_at_rest(&x, 0);
    const double turn = feed(&x, &state, 0, 3e-4);
    const double lead = state.motor.position - state.table.position;
    feed(&x, &state, turn, 0);
    const double lost = lead - (state.motor.position - state.table.position);
    assert_near(lost * 1e6, 18 + 2 * 63.0 / 90, 0.1);
}

Test(simulate_axis, presliding_is_a_spring_that_does_not_creep_and_then_slides) {
    const friction law = axis_of("horizontal", 0).guideway;
    double deflection = 0;
    for (int i = 0; i < 1001; i++) {
        deflection = friction_deflect(&law, deflection, i % 2 ? -2e-6 : 2e-6, 350);
    }
    assert_near(law.stiffness * deflection, 350 * 2.0 / 10, 1e-6);
    for (int i = 0; i < 2000; i++) {
        deflection = friction_deflect(&law, deflection, 1e-7, 350);
    }
    assert_near(law.stiffness * deflection, 350, 0.01);
    assert_near(law.stiffness * friction_deflect(&law, deflection, -1e-6, 350), 350 - 35, 0.01);
}

Test(simulate_axis, friction_stays_within_its_level_for_any_steps) {
    const friction law = axis_of("compact", 0).guideway;
    generator random = {7};
    double deflection = 0;
    for (int i = 0; i < 100000; i++) {
        const double travel = random_normal(&random) * pow(10, random_uniform(&random, -8, -1));
        deflection = friction_deflect(&law, deflection, travel, 55);
        if (fabs(law.stiffness * deflection) > 55 * (1 + 1e-9)) {
            cr_assert_fail("%g N after %g m", law.stiffness * deflection, travel);
        }
    }
}

/* Motor force over load, for a small sine on a steady feed, so that nothing reverses. */
static double complex measured_response(const servo_axis *axis, double hertz) {
    const double amplitude = 100;
    const long settled = lround(1 / axis->cycle);
    const long window = 5 * settled;
    axis_state state = axis_at_rest(axis, 0);
    double complex sum = 0;
    for (long i = 0; i < settled + window; i++) {
        const double time = (double)i * axis->cycle;
        const double complex wave = cexp(2 * M_PI * I * hertz * time);
        sum += i >= settled ? state.current * conj(wave) : 0;
        axis_advance(axis, &state, 0.01 * time, (axis_load){.along = amplitude * creal(wave)});
    }
    return 2 * sum * axis->force_constant / (amplitude * (double)window);
}

static double paper_gain(double hertz) {
    const double complex s = 2 * M_PI * I * hertz;
    return cabs(1761 * (s * s + 89.52 * s + 2244) * (s + 8831) /
                ((s + 41.13) * (s + 91.48) * (s * s + 266.1 * s + 86930) * (s + 589.7)));
}

Test(simulate_axis, the_horizontal_machine_responds_as_the_paper_found) {
    const servo_axis y = axis_of("horizontal", 1);
    const double torque_constant = y.force_constant * 0.012 / (2 * M_PI);
    const double hertz[] = {0.2, 5, 10, 20, 30, 35.8, 40, 50, 60, 70.8};
    for (size_t i = 0; i < COUNT_OF(hertz); i++) {
        const double gain = cabs(measured_response(&y, hertz[i])) / torque_constant;
        assert_near(gain / paper_gain(hertz[i]), 1, 0.08);
    }
}

/* The encoder's difference and the hold each delay by half a cycle. */
static double complex linear_response(const servo_axis *axis, double hertz) {
    const double complex s = 2 * M_PI * I * hertz;
    const double complex half_cycle = cexp(-s * axis->cycle / 2);
    const double complex servo = axis->force_constant * axis->velocity_gain *
                                 (1 + 1 / (axis->integral_time * s * half_cycle)) *
                                 (s * half_cycle + axis->position_gain) * half_cycle /
                                 (1 + s / axis->current_bandwidth);
    const double complex screw = axis->stiffness + axis->damping * s;
    const double complex motor = (axis->motor_mass * s + axis->drag.viscous) * s + screw + servo;
    const double complex table = (axis->table_mass * s + axis->guideway.viscous) * s + screw;
    return servo * screw / (motor * table - screw * screw) * half_cycle;
}

Test(simulate_axis, gain_and_phase_match_the_two_mass_transfer_function) {
    servo_axis x = axis_of("compact", 0);
    x.backlash = 0;
    x.substeps = 32;
    const double hertz[] = {2, 20, 55, 110};
    for (size_t i = 0; i < COUNT_OF(hertz); i++) {
        const double complex ratio =
            measured_response(&x, hertz[i]) / linear_response(&x, hertz[i]);
        assert_near(cabs(ratio - 1), 0, 0.02);
    }
}
