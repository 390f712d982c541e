/* Least squares for what the force is linear in, inside a search over the friction's shape. */
#include "fit/kalman/identify.h"
#include "fit/kalman/regression.h"
#include "signal/motion.h"

#include <math.h>
#include <string.h>

enum { LINEAR_COUNT = DRIVE_PRESLIDING, HALVINGS = 2 };

/* The Stribeck and creep terms stay only if they leave less than this share of the error. */
#define WORTHWHILE_SHARE 0.9

typedef struct {
    double quick;
    double slow;
    double speed;
    double terms[MOST_TERMS];
} last_sample;

/* As the runtime's presliding stage. */
static double preslide(double state, double travel) {
    return (state + travel) / (1 + fabs(travel));
}

/* Each term's mean over the period that ends at this row. The caller adds the acceleration. */
static void period_terms(const drive *axis, size_t row, last_sample *now) {
    const dataset *data = axis->job->data;
    const double *value = axis->value;
    const double delay = value[DRIVE_CURRENT_DELAY] * axis->rate_hz;
    const double speed = axis->speed_scale * dataset_input(data, row, axis->axis->velocity);
    const double fade = speed / value[DRIVE_STRIBECK_SPEED];
    double *terms = now->terms;
    now->speed = speed;
    now->quick = preslide(now->quick, speed / (axis->rate_hz * value[DRIVE_PRESLIDING]));
    now->slow = preslide(now->slow, speed / (axis->rate_hz * value[DRIVE_CREEP_LENGTH]));
    terms[DRIVE_FORCE_CONSTANT] = (1 - delay) * dataset_input(data, row, axis->axis->current) +
                                  delay * dataset_input(data, row - 1, axis->axis->current);
    terms[DRIVE_VISCOUS] = -speed;
    terms[DRIVE_COULOMB] = -now->quick;
    terms[DRIVE_OFFSET] = -1;
    terms[DRIVE_STRIBECK] = (fabs(fade) < 8 ? tanh(fade) : copysign(1, fade)) - now->quick;
    terms[DRIVE_CREEP] = now->quick - now->slow;
    if (axis->is_usable[row] && axis->is_usable[row - 1]) {
        terms[LINEAR_COUNT] = axis->force_scale / 2 *
                              ((double)dataset_target(data, row, axis->target) +
                               dataset_target(data, row - 1, axis->target));
    }
}

/* A velocity is the mean over its period, so its change answers to the forces of two periods. */
static void add_stretch(const drive *axis, row_range rows, regression *to) {
    last_sample now = {0};
    for (size_t r = rows.first + 1; r < rows.first + rows.count; r++) {
        const last_sample before = now;
        period_terms(axis, r, &now);
        if (axis->is_usable[r] && axis->is_usable[r - 1] && axis->is_usable[r - 2]) {
            double terms[MOST_TERMS];
            for (size_t c = 0; c < MOST_TERMS; c++) {
                terms[c] = (now.terms[c] + before.terms[c]) / 2;
            }
            terms[DRIVE_MASS] = (before.speed - now.speed) * axis->rate_hz;
            regression_add(to, terms);
        }
    }
}

/* Fits the linear parameters, and returns the RMS error. Mass and viscous friction that come out
 * negative, as where the cuts hardly show them, are held at 0. */
static double fit_linear(drive *axis, bool is_bounded) {
    regression equation = regression_new(axis, LINEAR_COUNT, RIGID_BAND_HZ);
    for (size_t s = 0; s < axis->job->data->stretch_count; s++) {
        add_stretch(axis, axis->job->data->stretches[s], &equation);
    }
    bool is_fixed[LINEAR_COUNT];
    memcpy(is_fixed, axis->is_given, sizeof is_fixed);
    double error = regression_solve(&equation, is_fixed, axis->value);
    while (is_bounded && fmin(axis->value[DRIVE_MASS], axis->value[DRIVE_VISCOUS]) < 0) {
        const drive_parameter held = axis->value[DRIVE_MASS] < 0 ? DRIVE_MASS : DRIVE_VISCOUS;
        axis->value[held] = 0;
        is_fixed[held] = true;
        error = regression_solve(&equation, is_fixed, axis->value);
    }
    release(equation.rows);
    return error;
}

typedef struct {
    drive *axis;
    drive_parameter which;
} shape_trial;

static double error_with(void *context, double value) {
    const shape_trial *trial = context;
    trial->axis->value[trial->which] = value;
    return fit_linear(trial->axis, true);
}

static void tune(drive *axis, drive_parameter which, double low, double high) {
    if (!axis->is_given[which]) {
        shape_trial trial = {axis, which};
        axis->value[which] = search_least((search){low, high, error_with, &trial}, HALVINGS);
    }
}

static void assume(drive *axis, drive_parameter which, double value) {
    axis->value[which] = axis->is_given[which] ? axis->value[which] : value;
}

/* The same drive, without the finer friction terms unless the config gives them. */
static drive plain_copy(const drive *axis) {
    drive plain = *axis;
    plain.is_given[DRIVE_STRIBECK] |= !axis->is_given[DRIVE_STRIBECK_SPEED];
    plain.is_given[DRIVE_CREEP] |= !axis->is_given[DRIVE_CREEP_LENGTH];
    return plain;
}

/* 1 where friction opposes a positive velocity in the force's sense, else -1. */
static double find_direction(const drive *axis, double top_speed) {
    drive trial = plain_copy(axis);
    trial.is_given[DRIVE_MASS] = trial.is_given[DRIVE_VISCOUS] = false;
    trial.is_given[DRIVE_COULOMB] = false;
    fit_linear(&trial, false);
    if (motion_reversals(axis->job->data, axis->axis_index).count > 0) {
        return copysign(1, trial.value[DRIVE_COULOMB] + trial.value[DRIVE_VISCOUS] * top_speed);
    }
    if (!axis->is_given[DRIVE_COULOMB] && !axis->is_given[DRIVE_OFFSET]) {
        warn("axis %s never reverses, so its Coulomb friction and its offset are hard to tell "
             "apart; add a cut in which it does, or give `coulomb` or `offset`",
             axis->axis->name);
    }
    return copysign(1, trial.value[DRIVE_FORCE_CONSTANT]);
}

/* Lengths are searched as the travel in some time at the top speed. */
void identify_mechanics(drive *axis) {
    const double moved = axis->speed_scale * motion_top_speed(axis->job->data, axis->axis_index);
    const double top_speed = moved > 0 ? moved : axis->speed_scale;
    const double period = 1 / axis->rate_hz;
    assume(axis, DRIVE_PRESLIDING, 0.002 * top_speed);
    assume(axis, DRIVE_CREEP_LENGTH, 0.02 * top_speed);
    assume(axis, DRIVE_STRIBECK_SPEED, 0.1 * top_speed);
    assume(axis, DRIVE_CURRENT_DELAY, period / 2);
    axis->speed_scale *= find_direction(axis, top_speed);

    drive plain = plain_copy(axis);
    tune(&plain, DRIVE_PRESLIDING, 1e-7 * top_speed, 0.05 * top_speed);
    tune(&plain, DRIVE_CURRENT_DELAY, period / 16, period);
    const double plain_error = fit_linear(&plain, true);

    memcpy(axis->value, plain.value, sizeof plain.value);
    tune(axis, DRIVE_STRIBECK_SPEED, top_speed / 128, top_speed / 2);
    tune(axis, DRIVE_CREEP_LENGTH, 0.0004 * top_speed, 0.11 * top_speed);
    tune(axis, DRIVE_PRESLIDING, 1e-7 * top_speed, 0.05 * top_speed);
    if (fit_linear(axis, true) > WORTHWHILE_SHARE * plain_error) {
        memcpy(axis->value, plain.value, sizeof plain.value);
    }
}
