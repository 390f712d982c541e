/* The loops: position P, velocity PI, and the current loop as one lag. With the speed's error
 *     e = position_gain (command - position) - v,
 *     current + lag current' = velocity_gain (e + the integral of e / integral_time).
 * Differenced twice, this needs only the rates of the command and the position. */
#include "fit/kalman/identify.h"
#include "fit/kalman/regression.h"

#include <math.h>

/* Only slow motion tells the position gain from the integral time: by the following error. */
#define FOLLOWING_BAND_HZ 0.1

enum { PROPORTIONAL, INTEGRAL, LAG, TERM_COUNT, SPAN = 4, HALVINGS = 8 };

typedef struct {
    const drive *axis;
    double command_scale;
    double smoothing_hz;
    double weights[TERM_COUNT]; /* with time in samples */
} servo_fit;

/* All terms are centred a period and a half before the row. */
static void add_row(const servo_fit *fit, double position_gain, size_t row, regression *to) {
    const drive *axis = fit->axis;
    const dataset *data = axis->job->data;
    const double sign = copysign(1, axis->value[DRIVE_FORCE_CONSTANT]);
    double i[SPAN];
    double v[SPAN];
    double lead[SPAN]; /* the change in a period of the speed that the position loop asks for */
    for (size_t k = 0; k < SPAN; k++) {
        i[k] = sign * dataset_input(data, row - k, axis->axis->current);
        v[k] = axis->speed_scale * dataset_input(data, row - k, axis->axis->velocity);
        lead[k] = position_gain / axis->rate_hz *
                  (fit->command_scale * dataset_input(data, row - k, axis->axis->command) - v[k]);
    }
    const double terms[MOST_TERMS] = {[PROPORTIONAL] =
                                          (lead[0] - lead[2]) / 2 - (v[0] - 2 * v[1] + v[2]),
                                      [INTEGRAL] = lead[1] - (v[0] - v[2]) / 2,
                                      [LAG] = -(i[0] - 3 * i[1] + 3 * i[2] - i[3]),
                                      [TERM_COUNT] = (i[0] - i[1] - i[2] + i[3]) / 2};
    regression_add(to, terms);
}

static double error_with(void *context, double position_gain) {
    servo_fit *fit = context;
    regression equation = regression_new(fit->axis, TERM_COUNT, fit->smoothing_hz);
    for (size_t r = 0; r < fit->axis->job->data->row_count; r++) {
        if (fit->axis->is_usable[r]) {
            add_row(fit, position_gain, r, &equation);
        }
    }
    const double error = regression_solve(&equation, (bool[TERM_COUNT]){0}, fit->weights);
    release(equation.rows);
    return error;
}

static void take(drive *axis, drive_parameter which, double value) {
    if (axis->is_given[which]) {
        return;
    }
    if (!(value > 0) || isinf(value)) {
        node_fail(node_get(axis->job->settings, "servo"),
                  "axis %s does not act as a P position loop round a PI velocity loop in these "
                  "recordings; give its gains under `model`, or leave out `servo`",
                  axis->axis->name);
    }
    axis->value[which] = value;
}

void identify_servo(drive *axis) {
    if (axis->value[DRIVE_MASS] == 0) {
        node_fail(node_get(axis->job->settings, "servo"),
                  "the full servo model needs axis %s's mass; give `mass`, or add a cut in which "
                  "it accelerates",
                  axis->axis->name);
    }
    servo_fit fit = {axis, drive_command_scale(axis), .smoothing_hz = FOLLOWING_BAND_HZ};
    if (!axis->is_given[DRIVE_POSITION_GAIN]) {
        axis->value[DRIVE_POSITION_GAIN] =
            search_least((search){1, 1024, error_with, &fit}, HALVINGS);
    }
    fit.smoothing_hz = RIGID_BAND_HZ;
    error_with(&fit, axis->value[DRIVE_POSITION_GAIN]);
    const double *weights = fit.weights;
    /* A current loop much faster than the recording shows no lag. */
    const double lag = fmax(weights[LAG], 0.1);
    take(axis, DRIVE_VELOCITY_GAIN, weights[PROPORTIONAL]);
    take(axis, DRIVE_INTEGRAL_TIME, weights[PROPORTIONAL] / weights[INTEGRAL] / axis->rate_hz);
    take(axis, DRIVE_CURRENT_BANDWIDTH, axis->rate_hz / (2 * M_PI * lag));
}
