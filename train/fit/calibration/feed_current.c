/* A feed axis from the rise in a phase current's range over air cutting. A range has no sign, so
 * each direction has its own line: where the slide's weight drives the motor, a cut lowers it. */
#include "fit/calibration/regression.h"
#include "fit/calibration/roles.h"
#include "maths/statistics.h"

#include <math.h>

enum { BACKWARD, FORWARD, LEAST_CUTS = 3 };

static const char *const direction_names[] = {"backward", "forward"};

typedef struct {
    const fit_job *job;
    role force;
    role rise;
    role velocity;
    role air; /* optional */
} axis;

typedef struct {
    size_t cut_count;
    double slope; /* N for each unit of the rise */
    double intercept;
    double air_load; /* N against the motion while nothing is cut */
} line;

static line fit_direction(const axis *of, indices moving, size_t direction) {
    role along = of->velocity;
    along.factor *= direction == FORWARD ? 1 : -1;
    const indices rows = rows_positive(moving, along);
    if (rows.count == 0) {
        return (line){0};
    }
    equation *equations = NEW(equation, rows.count);
    moments rise = {0};
    moments force = {0};
    moments air = {0};
    for (size_t i = 0; i < rows.count; i++) {
        const size_t r = rows.items[i];
        equations[i] = (equation){{role_at(of->rise, r), 1}, role_at(of->force, r), 1};
        moments_add(&rise, role_at(of->rise, r));
        moments_add(&force, role_at(of->force, r));
        moments_add(&air, role_at(of->air, r));
    }
    if (rows.count < LEAST_CUTS || rise.squares == 0) {
        fail("%s: the line for moving %s needs at least %d cuts, in which %s varies; it has %zu",
             of->job->data->layout->config->path, direction_names[direction], LEAST_CUTS,
             of->rise.name, rows.count);
    }
    const regression fitted = regression_of(equations, rows.count);
    /* A cut resists the motion, whichever sign the dynamometer gives it. */
    const double resisting = force.mean < 0 ? -1 : 1;
    return (line){rows.count, fitted.coefficients[0], fitted.coefficients[1],
                  resisting * fitted.coefficients[0] * air.mean};
}

static size_t add_lines(const axis *of, const line lines[2]) {
    builder *net = of->job->net;
    size_t sides[2];
    for (size_t d = 0; d < 2; d++) {
        const line *used = lines[d].cut_count ? &lines[d] : &lines[1 - d];
        sides[d] = FORMULA_SUM(net, used->intercept, {used->slope, of->rise.signal});
    }
    return formula_choose(net, formula_step(net, of->velocity.signal, 0), sides);
}

static void describe(const axis *of, const line lines[2], fit_result *to) {
    buffer text = {0};
    to->figures = json_owned(json_object());
    for (size_t d = 0; d < 2; d++) {
        const line *one = &lines[d];
        if (one->cut_count == 0) {
            buffer_print(&text, "%s: no cuts, so not calibrated\n", direction_names[d]);
            continue;
        }
        buffer_print(&text, "%s: %s [N] = %.5g %s %+.4g, from %zu cuts\n", direction_names[d],
                     of->force.name, one->slope, of->rise.name, one->intercept, one->cut_count);
        json_object_set_new(to->figures, direction_names[d],
                            json_pack("{s:f, s:f, s:I}", "slope", one->slope, "intercept",
                                      one->intercept, "cuts", (json_int_t)one->cut_count));
    }
    if (of->air.name && lines[FORWARD].cut_count && lines[BACKWARD].cut_count) {
        const double weight = (lines[FORWARD].air_load - lines[BACKWARD].air_load) / 2;
        const double friction = (lines[FORWARD].air_load + lines[BACKWARD].air_load) / 2;
        buffer_print(&text, "the slide's weight: %.0f N against moving forward; friction: %.0f N\n",
                     weight, friction);
        json_object_set_new(to->figures, "weight", json_figure(weight));
        json_object_set_new(to->figures, "friction", json_figure(friction));
    }
    to->details = text.bytes;
}

static fit_result fit(const fit_job *job) {
    const role force = role_force(job);
    const role rise = role_required(job, "rise", "");
    const axis of = {job, force, rise, role_required(job, "velocity", ""),
                     role_optional(job, "air", rise.unit)};
    const indices moving = rows_in_motion(job, dataset_cut_rows(job->data, job->rows), of.velocity);
    rows_require(job, moving, LEAST_CUTS, "the axis moves");
    const line lines[] = {fit_direction(&of, moving, BACKWARD),
                          fit_direction(&of, moving, FORWARD)};
    fit_result result = {.estimates = role_estimate(job, add_lines(&of, lines), of.velocity),
                         .summary = "a line in the feed current's rise, for each direction"};
    describe(&of, lines, &result);
    return result;
}

const estimator feed_current_estimator = {"feed-current",
                                          NAMES("kind", "rise", "velocity", "air", "rest_speed"),
                                          .fit = fit, .is_calibration = true};
