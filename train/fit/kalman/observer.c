/* Time is counted in samples, and every state is scaled to a force: a speed as mass x rate x speed,
 * a length as mass x rate^2 x length. The rigid axis's filter then needs one ratio of noises. */
#include "fit/kalman/observer.h"

#include "fit/kalman/filter.h"
#include "freeze/runner.h"

#include <math.h>

enum { LOAD, POSITION, SPEED, RIGID_STATES, CURRENT = RIGID_STATES, FOLLOWING, INTEGRAL, STATES };
enum { PUSH_IN, SPEED_IN, RIGID_INPUTS, CURRENT_IN = RIGID_INPUTS, COMMAND_IN, INPUTS };

/* Variances in the full servo model, as shares of the position's. */
#define CURRENT_NOISE 0.01
#define LOOP_DRIFT 0.01

/* The bandwidths tried: half the sample rate, and down from there. */
enum { CANDIDATE_COUNT = 12 };
#define CANDIDATE_RATIO 1.5
/* A slower filter leans more on the equaliser, and so on the training cuts' spindle speed. It is
 * taken only where it leaves less than this share of the squared error. */
#define WORTHWHILE_SHARE 0.9
#define UNTUNED_HZ 70.0 /* the servo's bandwidth in the 1999 paper */
#define WARM_UP_CYCLES 2.0

/* With the load as a random walk, the filter is close to a third-order Butterworth low-pass, whose
 * corner in radians a sample is the sixth root of the ratio of the noises. */
static plant rigid_plant(const drive *axis, size_t state_count) {
    plant made = {.state_count = state_count,
                  .input_count = RIGID_INPUTS,
                  .measurements = {{POSITION, SPEED_IN, 1, .is_change = true}},
                  .measurement_count = 1};
    made.drift[LOAD] = pow(2 * M_PI * axis->value[DRIVE_BANDWIDTH] / axis->rate_hz, 6);
    made.rates.at[POSITION][SPEED] = 1;
    made.rates.at[SPEED][LOAD] = -1;
    made.rates.at[SPEED][state_count + PUSH_IN] = 1;
    return made;
}

/* The following error stands in for the command, so that only its rate is needed. */
static plant servo_plant(const drive *axis) {
    const double *value = axis->value;
    const double position_gain = value[DRIVE_POSITION_GAIN] / axis->rate_hz;
    const double velocity_gain = fabs(value[DRIVE_FORCE_CONSTANT]) * value[DRIVE_VELOCITY_GAIN] /
                                 (value[DRIVE_MASS] * axis->rate_hz);
    const double integral_gain = velocity_gain / (value[DRIVE_INTEGRAL_TIME] * axis->rate_hz);
    const double current_gain = 2 * M_PI * value[DRIVE_CURRENT_BANDWIDTH] / axis->rate_hz;
    plant made = rigid_plant(axis, STATES);
    made.input_count = INPUTS;
    made.measurements[made.measurement_count++] =
        (measurement){CURRENT, CURRENT_IN, .variance = CURRENT_NOISE};
    made.drift[CURRENT] = made.drift[FOLLOWING] = made.drift[INTEGRAL] = LOOP_DRIFT;
    made.rates.at[SPEED][CURRENT] = 1;
    made.rates.at[FOLLOWING][STATES + COMMAND_IN] = 1;
    made.rates.at[FOLLOWING][SPEED] = -1;
    made.rates.at[INTEGRAL][FOLLOWING] = integral_gain * position_gain;
    made.rates.at[INTEGRAL][SPEED] = -integral_gain;
    made.rates.at[CURRENT][FOLLOWING] = current_gain * velocity_gain * position_gain;
    made.rates.at[CURRENT][SPEED] = -current_gain * velocity_gain;
    made.rates.at[CURRENT][INTEGRAL] = current_gain;
    made.rates.at[CURRENT][CURRENT] = -current_gain;
    return made;
}

/* `weight` gives a force in the model's unit. */
static void add_term(const drive *axis, weighted_sum *to, size_t place, double weight) {
    if (weight != 0) {
        to->weights = reallocate(to->weights, to->terms.count + 1, sizeof(double));
        to->weights[to->terms.count] = weight / axis->force_scale;
        indices_add(&to->terms, place);
    }
}

static void subtract_friction(const drive *axis, weighted_sum *from) {
    const double *value = axis->value;
    const indices velocity = indices_range(axis->axis->velocity, 1);
    const double travel = axis->speed_scale / axis->rate_hz;
    const double gains[] = {travel / value[DRIVE_PRESLIDING], travel / value[DRIVE_CREEP_LENGTH]};
    const double fade[] = {0, axis->speed_scale / value[DRIVE_STRIBECK_SPEED]};
    const size_t state_count = value[DRIVE_CREEP] == 0 ? 1 : 2;
    const indices states = builder_add(axis->job->net, velocity,
                                       (stage_plan){KERF_PRESLIDING, 0, 0, state_count, gains});
    const indices faded =
        builder_add(axis->job->net, velocity, (stage_plan){KERF_DENSE, KERF_TANH, 1, 1, fade});
    from->bias = -value[DRIVE_OFFSET] / axis->force_scale;
    add_term(axis, from, velocity.items[0], -value[DRIVE_VISCOUS] * axis->speed_scale);
    add_term(axis, from, states.items[0],
             value[DRIVE_CREEP] - value[DRIVE_COULOMB] - value[DRIVE_STRIBECK]);
    add_term(axis, from, states.items[state_count - 1], -value[DRIVE_CREEP]);
    add_term(axis, from, faded.items[0], value[DRIVE_STRIBECK]);
}

static indices add_inputs(const drive *axis, bool has_friction) {
    const double *value = axis->value;
    const double force_constant = value[DRIVE_FORCE_CONSTANT];
    const double momentum = value[DRIVE_MASS] * axis->rate_hz;
    const size_t current = axis->axis->current;
    weighted_sum sums[INPUTS] = {0};
    if (has_friction) {
        subtract_friction(axis, &sums[PUSH_IN]);
    }
    add_term(axis, &sums[SPEED_IN], axis->axis->velocity, momentum * axis->speed_scale);
    if (axis->has_servo) {
        add_term(axis, &sums[CURRENT_IN], current, force_constant);
        add_term(axis, &sums[COMMAND_IN], axis->axis->command,
                 momentum * drive_command_scale(axis));
        return builder_add_sums(axis->job->net, sums, INPUTS);
    }
    const double delay = value[DRIVE_CURRENT_DELAY] * axis->rate_hz;
    const indices last_current = builder_add(axis->job->net, indices_range(current, 1),
                                             (stage_plan){KERF_LAG, .out_count = 1});
    add_term(axis, &sums[PUSH_IN], current, (1 - delay) * force_constant);
    add_term(axis, &sums[PUSH_IN], last_current.items[0], delay * force_constant);
    return builder_add_sums(axis->job->net, sums, RIGID_INPUTS);
}

static indices add_filter(const drive *axis, indices inputs) {
    const plant model = axis->has_servo ? servo_plant(axis) : rigid_plant(axis, RIGID_STATES);
    return builder_add(axis->job->net, inputs, filter_design(&model));
}

size_t observer_add(const drive *axis, bool has_friction) {
    builder_need_warm_up(axis->job->net,
                         (size_t)(WARM_UP_CYCLES * axis->rate_hz / axis->value[DRIVE_BANDWIDTH]) +
                             2);
    return add_filter(axis, add_inputs(axis, has_friction)).items[0];
}

static double candidate_hz(const drive *axis, size_t index) {
    return axis->rate_hz / 2 / pow(CANDIDATE_RATIO, (double)index);
}

/* The candidates stay in the builder, which leaves out of a net whatever no output needs. */
static void score_candidates(drive *axis, double squares[CANDIDATE_COUNT]) {
    const dataset *data = axis->job->data;
    const indices inputs = add_inputs(axis, true);
    indices loads = {0};
    for (size_t c = 0; c < CANDIDATE_COUNT; c++) {
        axis->value[DRIVE_BANDWIDTH] = candidate_hz(axis, c);
        indices_add(&loads, observer_equalise(axis, add_filter(axis, inputs).items[0]));
    }
    const run_result run = runner_probe(axis->job->net, loads, data);
    for (size_t r = 0; r < data->row_count; r++) {
        for (size_t c = 0; axis->is_usable[r] && c < CANDIDATE_COUNT; c++) {
            const double error =
                run.cells[r * run.width + c] - dataset_target(data, r, axis->target);
            squares[c] += error * error;
        }
    }
    release(run.cells);
    release(run.flags);
}

/* Air cuts show neither the lag of a slow filter, nor the resonances that cutting excites. */
void observer_tune(drive *axis) {
    if (axis->is_given[DRIVE_BANDWIDTH]) {
        return;
    }
    if (!axis->has_force) {
        axis->value[DRIVE_BANDWIDTH] = fmin(UNTUNED_HZ, axis->rate_hz / 4);
        return;
    }
    double squares[CANDIDATE_COUNT] = {0};
    score_candidates(axis, squares);
    size_t best = 0;
    for (size_t c = 1; c < CANDIDATE_COUNT; c++) {
        best = squares[c] < WORTHWHILE_SHARE * squares[best] ? c : best;
    }
    axis->value[DRIVE_BANDWIDTH] = candidate_hz(axis, best);
}
