#include "fit/friction.h"

#include "freeze/runner.h"
#include "maths/least_squares.h"
#include "maths/statistics.h"
#include "signal/motion.h"

#include <math.h>

/* Slow enough to hide the screw's vibration, and the lag of the current behind the force. */
#define SMOOTHING_S 0.015
#define RIDGE 1e-6
#define SETTLING_S 0.1

/* The unknowns after friction's own, and then the current. */
enum { INERTIA = FRICTION_OFFSET + 1, OWN_FORCE, OTHER_FORCE, CURRENT, COLUMN_COUNT };
enum { SIGN_TERM = 4 }; /* a presliding state of middling length */

indices friction_terms(const fit_job *job, size_t axis_index, double top_speed) {
    const motion moving = {job->data->layout->config->axes[axis_index].velocity, top_speed};
    indices terms = indices_range(moving.velocity, 1);
    indices_add_all(&terms, filter_directions(job, moving, NUMBERS(0.06, 0.25)));
    indices_add_all(&terms, filter_presliding(job, moving, NUMBERS(0.0005, 0.002, 0.008, 0.032)));
    return terms;
}

typedef struct {
    const dataset *data;
    const axis_rule *axis;
    size_t own_target; /* the target count where there is none */
    run_result terms;
} axis_rows;

static void fill_row(const axis_rows *of, size_t r, double *row) {
    for (size_t t = 0; t < FRICTION_TERM_COUNT; t++) {
        row[t] = of->terms.cells[r * of->terms.width + t];
    }
    row[FRICTION_OFFSET] = 1;
    row[INERTIA] = row[0] - dataset_input(of->data, r - 1, of->axis->velocity);
    row[OWN_FORCE] = row[OTHER_FORCE] = 0;
    for (size_t t = 0; t < of->data->target_count; t++) {
        const double force = dataset_target(of->data, r, t);
        row[t == of->own_target ? OWN_FORCE : OTHER_FORCE] +=
            t == of->own_target ? force : fabs(force) * row[SIGN_TERM];
    }
    row[CURRENT] = dataset_input(of->data, r, of->axis->current);
}

/* Every column passes through the same low-pass, which keeps the equation between them. */
static void add_stretch(const axis_rows *of, row_range rows, least_squares *to) {
    const double rate_hz = of->data->layout->rate_hz;
    const double share = -expm1(-1 / (SMOOTHING_S * rate_hz));
    double once[COLUMN_COUNT] = {0};
    double twice[COLUMN_COUNT] = {0};
    for (size_t r = rows.first + 2; r < rows.first + rows.count; r++) {
        double row[COLUMN_COUNT];
        fill_row(of, r, row);
        for (size_t c = 0; c < COLUMN_COUNT; c++) {
            once[c] += share * (row[c] - once[c]);
            twice[c] += share * (once[c] - twice[c]);
        }
        double *equation =
            (double)(r - rows.first) > SETTLING_S * rate_hz ? least_squares_row(to) : row;
        for (size_t c = 0; c < COLUMN_COUNT; c++) {
            equation[c] = twice[c];
        }
    }
}

static bool is_in_air(const dataset *data, size_t row) {
    size_t f = 0;
    while (row >= data->files[f].rows.first + data->files[f].rows.count) {
        f++;
    }
    return data->files[f].is_air;
}

static const double *solve(const axis_rows *of, bool air_only) {
    least_squares *system = least_squares_new(CURRENT);
    for (size_t s = 0; s < of->data->stretch_count; s++) {
        if (!air_only || is_in_air(of->data, of->data->stretches[s].first)) {
            add_stretch(of, of->data->stretches[s], system);
        }
    }
    return least_squares_solve(system, RIDGE);
}

static bool moves_in_air(const axis_rows *of, double top_speed) {
    double travel_s = 0;
    for (size_t f = 0; f < of->data->file_count; f++) {
        const dataset_file *file = &of->data->files[f];
        for (size_t r = file->rows.first; file->is_air && r < file->rows.first + file->rows.count;
             r++) {
            travel_s += fabsf(dataset_input(of->data, r, of->axis->velocity)) /
                        (top_speed * of->data->layout->rate_hz);
        }
    }
    return travel_s > 2 * SETTLING_S;
}

/* Barely smoothed, so that a tooth's ripple counts. A gentle path hardly shows the inertia, and a
 * wrong one only amplifies the encoder's steps: so the rest is taken without it too. */
static void measure_rest(const axis_rows *of, const double *weights, friction_model *to) {
    const double share = -expm1(-4 / (SMOOTHING_S * of->data->layout->rate_hz));
    moments cutting = {0};
    double left[2] = {0};
    double squares[2] = {0};
    for (size_t r = 1; r < of->data->row_count; r++) {
        double row[COLUMN_COUNT];
        fill_row(of, r, row);
        for (size_t c = 0; c < CURRENT; c++) {
            row[CURRENT] -= weights[c] * row[c];
        }
        for (size_t k = 0; k < 2; k++) {
            left[k] += share * (row[CURRENT] + (k ? weights[INERTIA] * row[INERTIA] : 0) - left[k]);
            squares[k] += left[k] * left[k];
        }
        moments_add(&cutting, weights[OWN_FORCE] * row[OWN_FORCE]);
    }
    to->unexplained = sqrt(fmin(squares[0], squares[1]) / cutting.count);
    to->cutting_current = moments_deviation(cutting);
    to->current_per_force = weights[OWN_FORCE];
}

friction_model friction_fit(const fit_job *job, size_t axis_index, double top_speed) {
    const config *rules = job->data->layout->config;
    const scope fitting = scope_begin();
    fit_job probe = *job;
    probe.net = builder_like(job->net);
    axis_rows rows = {
        job->data, &rules->axes[axis_index], 0,
        runner_probe(probe.net, friction_terms(&probe, axis_index, top_speed), job->data)};
    while (rows.own_target < rules->target_count &&
           motion_axis_of_target(rules, rows.own_target) != axis_index) {
        rows.own_target++;
    }
    friction_model model = {top_speed, .is_from_air = moves_in_air(&rows, top_speed)};
    const double *weights = solve(&rows, false);
    measure_rest(&rows, weights, &model);
    weights = model.is_from_air ? solve(&rows, true) : weights;
    for (size_t t = 0; t <= FRICTION_OFFSET; t++) {
        model.weights[t] = weights[t];
    }
    scope_end(fitting);
    return model;
}

json_t *friction_weights_json(const double *weights) {
    json_t *list = json_array();
    for (size_t t = 0; t <= FRICTION_OFFSET; t++) {
        json_array_append_new(list, json_figure((float)weights[t]));
    }
    return list;
}

bool friction_weights_from_json(const json_t *list, double *weights) {
    bool is_whole = true;
    for (size_t t = 0; t <= FRICTION_OFFSET; t++) {
        is_whole &= json_is_number(json_array_get(list, t));
        weights[t] = json_number_value(json_array_get(list, t));
    }
    return is_whole;
}

json_t *friction_notes(const fit_job *job) {
    json_t *axes = json_owned(json_array());
    for (size_t a = 0; a < job->data->layout->config->axis_count; a++) {
        const friction_model model = friction_fit(job, a, (float)filter_motion(job, a).top_speed);
        json_t *entry = json_null();
        if (model.is_from_air || model.current_per_force != 0) {
            entry = json_pack("{s:f, s:o, s:o, s:o, s:b}", "top_speed", model.top_speed, "weights",
                              friction_weights_json(model.weights), "current_per_force",
                              json_figure(model.current_per_force), "cutting_current",
                              json_figure(model.cutting_current), "from_air", model.is_from_air);
        }
        json_array_append_new(axes, entry);
    }
    return axes;
}

bool friction_from_notes(const json_t *entry, friction_model *read) {
    *read = (friction_model){
        .top_speed = json_number_value(json_object_get(entry, "top_speed")),
        .current_per_force = json_number_value(json_object_get(entry, "current_per_force")),
        .cutting_current = json_number_value(json_object_get(entry, "cutting_current")),
        .is_from_air = json_is_true(json_object_get(entry, "from_air"))};
    return friction_weights_from_json(json_object_get(entry, "weights"), read->weights) &&
           read->top_speed > 0;
}
