#include "adapt/drift.h"

#include "freeze/runner.h"
#include "maths/least_squares.h"
#include "signal/motion.h"

#include <math.h>

/* Friction is compared where the axis slides: around a reversal, cutting changes its shape. Above
 * the training cuts' speeds, what was noted is a guess. */
#define FASTEST_SHARE 1.1
#define SLIDING_SHARE 0.25
#define LEAST_SLIDING_S 0.5

/* Shares of the friction within which a change may be the measurement's own. */
#define DOUBT_WITH_AIR 0.03
#define DOUBT_WITHOUT_AIR 0.08

/* Of the training cuts' current, or without one of the friction. More than this is a cut. */
#define MOST_UNEXPLAINED_OF_CUT 0.2
#define MOST_UNEXPLAINED_OF_FRICTION 0.5
#define MOST_FRICTION_SHARE 3.0

/* As a share of the rows: how firmly a change is taken to scale all friction alike. */
#define VISCOUS_RIDGE 0.02

typedef struct {
    friction_model then;
    friction_model now;
    run_result terms;
    indices sliding;
    bool runs_both_ways;
} comparison;

static double friction_at(const comparison *of, const double *weights, size_t row) {
    double sum = 0;
    for (size_t t = 0; t < FRICTION_TERM_COUNT; t++) {
        sum += weights[t] * of->terms.cells[row * of->terms.width + t];
    }
    return sum;
}

static void find_sliding(comparison *to, const dataset *data, size_t axis_index) {
    const double *velocity = motion_smooth_velocity(data, axis_index);
    size_t forward = 0;
    for (size_t r = 0; r < data->row_count; r++) {
        const double share = fabs(velocity[r]) / to->then.top_speed;
        if (share > SLIDING_SHARE && share < FASTEST_SHARE) {
            indices_add(&to->sliding, r);
            forward += velocity[r] > 0;
        }
    }
    to->runs_both_ways = 10 * MIN(forward, to->sliding.count - forward) > to->sliding.count;
}

static double change_at(const comparison *of, size_t row) {
    return friction_at(of, of->now.weights, row) + of->now.weights[FRICTION_OFFSET] -
           friction_at(of, of->then.weights, row) - of->then.weights[FRICTION_OFFSET];
}

/* The change as a share of one friction model, plus viscous friction and an offset. In one
 * direction alone, today's model cannot tell friction from offset, so training's is used. */
static void fit_correction(const comparison *of, double level, double *correction) {
    const double *shape = of->runs_both_ways ? of->now.weights : of->then.weights;
    /* Under load, viscous friction is noted too roughly to tell its change from the rest. */
    const double viscous_scale = of->then.is_from_air ? level / of->then.top_speed : 0;
    least_squares *system = least_squares_new(3);
    for (size_t i = 0; i < of->sliding.count; i++) {
        double *row = least_squares_row(system);
        const size_t r = of->sliding.items[i];
        row[0] = friction_at(of, shape, r);
        row[1] = viscous_scale * of->terms.cells[r * of->terms.width];
        row[2] = of->runs_both_ways;
        row[3] = change_at(of, r);
    }
    double *pull = least_squares_row(system);
    pull[0] = pull[2] = pull[3] = 0;
    pull[1] = level * sqrt(VISCOUS_RIDGE * (double)of->sliding.count);
    const double *fitted = least_squares_solve(system, 1e-9);
    for (size_t t = 0; t < FRICTION_TERM_COUNT; t++) {
        correction[t] = (float)(fitted[0] * shape[t] + (t == 0 ? fitted[1] * viscous_scale : 0));
    }
    correction[FRICTION_OFFSET] = (float)fitted[2];
}

/* Returns the RMS of the friction at training. */
static double measure_change(const comparison *of, drift *to) {
    double then_squares = 0;
    double change_squares = 0;
    double cross = 0;
    for (size_t i = 0; i < of->sliding.count; i++) {
        const double then = friction_at(of, of->then.weights, of->sliding.items[i]);
        const double change = change_at(of, of->sliding.items[i]);
        then_squares += then * then;
        change_squares += change * change;
        cross += then * change;
    }
    to->friction_share = 1 + cross / then_squares;
    to->current = sqrt(change_squares / (double)of->sliding.count);
    to->force =
        of->then.current_per_force != 0 ? to->current / fabs(of->then.current_per_force) : NAN;
    return sqrt(then_squares / (double)of->sliding.count);
}

static _Noreturn void refuse(const dataset *air, size_t axis_index, const char *cause) {
    fail("%s%s: is no air cut: the current of axis %s %s", air->files[0].path,
         air->file_count > 1 ? ", or one after it" : "", air->layout->config->axes[axis_index].name,
         cause);
}

drift drift_measure(const fit_job *air, size_t axis_index, const json_t *noted) {
    drift found = {DRIFT_UNKNOWN, NAN, NAN, NAN, .top_speed = 1};
    comparison both = {0};
    if (!friction_from_notes(noted, &both.then)) {
        return found;
    }
    found.top_speed = both.then.top_speed;
    find_sliding(&both, air->data, axis_index);
    if ((double)both.sliding.count < LEAST_SLIDING_S * air->data->layout->rate_hz) {
        found.verdict = DRIFT_AT_REST;
        return found;
    }
    both.now = friction_fit(air, axis_index, found.top_speed);
    both.terms =
        runner_probe(air->net, friction_terms(air, axis_index, found.top_speed), air->data);
    const double level = measure_change(&both, &found);

    const double cut = both.then.cutting_current;
    if (both.now.unexplained >
        (cut > 0 ? MOST_UNEXPLAINED_OF_CUT * cut : MOST_UNEXPLAINED_OF_FRICTION * level)) {
        refuse(air->data, axis_index, "varies more than friction and inertia explain");
    }
    if (found.current <= level * (both.then.is_from_air ? DOUBT_WITH_AIR : DOUBT_WITHOUT_AIR)) {
        found.verdict = DRIFT_SLIGHT;
        return found;
    }
    if (!(found.friction_share > 0 && found.current < (MOST_FRICTION_SHARE - 1) * level)) {
        refuse(air->data, axis_index, "is too far from that of its friction at training");
    }
    found.verdict = DRIFT_CORRECTED;
    fit_correction(&both, level, found.correction);
    return found;
}
