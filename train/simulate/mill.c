#include "simulate/mill.h"

#include "base/job.h"
#include "base/random.h"

#include <math.h>

/* What the path and the process ask of each axis at one instant. */
typedef struct {
    double time;
    double commands[MILL_AXES];
    double forces[MILL_AXES];
} demand;

typedef struct {
    axis_state axes[MILL_AXES];
    mill_sample sample;
    generator noise;
} machine_state;

static demand demand_at(const mill *cut, double time) {
    const vector2 command = path_at(&cut->path, time).position;
    const vector2 force =
        cut->in_air ? (vector2){0} : milling_force(&cut->process, &cut->path, time);
    return (demand){time, {command.x, command.y}, {force.x, force.y}};
}

static machine_state at_rest(const mill *cut) {
    const demand first = demand_at(cut, 0);
    machine_state state = {.noise = {cut->seed}};
    for (size_t i = 0; i < MILL_AXES; i++) {
        state.axes[i] = axis_at_rest(&cut->axes[i], first.commands[i]);
        state.sample.axes[i].position = state.axes[i].encoder;
    }
    return state;
}

static void measure(const mill *cut, machine_state *state, const demand *now) {
    state->sample.time = now->time;
    for (size_t i = 0; i < MILL_AXES; i++) {
        const servo_axis *axis = &cut->axes[i];
        axis_reading *reading = &state->sample.axes[i];
        const double position = axis_read_encoder(axis, &state->axes[i]);
        reading->velocity = (position - reading->position) * cut->rate;
        reading->position = position;
        reading->command = now->commands[i];
        reading->current =
            state->axes[i].current + axis->current_noise * random_normal(&state->noise);
        reading->force = now->forces[i] + cut->force_noise * random_normal(&state->noise);
    }
}

static void advance(const mill *cut, machine_state *state, const demand *now) {
    for (size_t i = 0; i < MILL_AXES; i++) {
        const axis_load load = {.along = now->forces[i], .across = now->forces[1 - i]};
        axis_advance(&cut->axes[i], &state->axes[i], now->commands[i], load);
        /* Written so that NaN trips it too. */
        if (!(fabs(state->axes[i].current) <= cut->axes[i].current_limit)) {
            fail(
                "%s: at %.3f s the %c drive tripped on its current_limit of %g A; lighten the cut, "
                "or lower the acceleration or the friction",
                cut->place, now->time, "xy"[i], cut -> axes[i].current_limit);
        }
    }
}

void mill_run(const mill *cut, mill_sink *take, void *context) {
    const double cycle = cut->axes[0].cycle;
    const long cycles_a_sample = lround(1 / (cut->rate * cycle));
    const long last = lround(cut->path.duration / cycle);
    machine_state state = at_rest(cut);
    for (long i = 0; i <= last; i++) {
        const demand now = demand_at(cut, (double)i * cycle);
        if (i % cycles_a_sample == 0) {
            measure(cut, &state, &now);
            take(context, &state.sample);
        }
        advance(cut, &state, &now);
    }
}
