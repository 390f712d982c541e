/* A feed axis in steady motion: the motor's torque, less friction and preload, turns the screw
 * against the cut. F = (Kt (I - idle current) - preload) 2 pi efficiency / pitch. */
#include "fit/calibration/regression.h"
#include "fit/calibration/roles.h"

#include <math.h>

/* What a data-sheet estimate is taken to be good to, while no measured force can say. */
#define USUAL_TOLERANCE 0.1

/* Friction turns with the direction; OFFSET, such as a slide's weight, does not. */
enum { DIRECTION, FEED, OFFSET, CURRENT };

typedef struct {
    const fit_job *job;
    role force;
    role current;
    role feed; /* optional */
} axis;

/* The equations' terms but for CURRENT, less those that these rows cannot tell apart. */
static equation *friction_equations(const axis *of, indices rows) {
    const double first = role_at(of->feed, rows.items[0]);
    bool has_both_directions = false;
    bool has_two_feeds = false;
    for (size_t i = 0; i < rows.count; i++) {
        const double feed = role_at(of->feed, rows.items[i]);
        has_both_directions |= feed * first < 0;
        has_two_feeds |= fabs(fabs(feed) - fabs(first)) > 0.05 * fabs(first);
    }
    equation *equations = NEW(equation, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        const double feed = role_at(of->feed, rows.items[i]);
        equations[i] = (equation){{[DIRECTION] = feed < 0 ? -1 : 1,
                                   [FEED] = has_two_feeds ? feed : 0,
                                   [OFFSET] = has_both_directions},
                                  .weight = 1};
    }
    return equations;
}

static regression fit_line(const axis *of) {
    const indices rows = rows_in_motion(of->job, of->job->rows, of->feed);
    if (dataset_cut_rows(of->job->data, of->job->rows).count == 0) {
        node_fail(of->job->settings, "with no measured cut under `train`, give torque_constant, "
                                     "pitch and efficiency from the data sheets");
    }
    rows_require(of->job, rows, of->feed.name ? 5 : 3, "the axis moves");
    equation *equations = friction_equations(of, rows);
    for (size_t i = 0; i < rows.count; i++) {
        equations[i].terms[CURRENT] = role_at(of->current, rows.items[i]);
        equations[i].result = role_at(of->force, rows.items[i]);
    }
    return regression_of(equations, rows.count);
}

/* The idle current in A, with `squares` as their mean. */
static regression idle_current(const axis *of) {
    const node *stated = node_get(of->job->settings, "idle_current");
    const node *slope = node_get(of->job->settings, "idle_per_feed");
    if (slope && !(stated && of->feed.name)) {
        node_fail(slope, "idle_per_feed needs `idle_current` and `feed` too");
    }
    if (stated) {
        return (regression){
            .coefficients = {
                [DIRECTION] = node_number(stated), [FEED] = slope ? node_number(slope) : 0}};
    }
    const indices rows =
        rows_in_motion(of->job, dataset_air_rows(of->job->data, of->job->rows), of->feed);
    if (rows.count == 0) {
        node_fail(of->job->settings, "the idle current is unknown; give `idle_current`, or list "
                                     "moves that cut nothing under `air`");
    }
    equation *equations = friction_equations(of, rows);
    for (size_t i = 0; i < rows.count; i++) {
        equations[i].result = role_at(of->current, rows.items[i]);
    }
    regression idle = regression_of(equations, rows.count);
    idle.squares /= (double)rows.count;
    return idle;
}

static regression balance_torques(const axis *of) {
    const node *settings = of->job->settings;
    const node *efficiency = node_require(settings, "efficiency");
    if (node_positive(efficiency) > 1) {
        node_fail(efficiency, "efficiency is a share of at most 1, such as 0.9");
    }
    const double pitch_m = 1e-3 * node_positive(node_require(settings, "pitch"));
    const double newtons_per_nm = 2 * M_PI * node_positive(efficiency) / pitch_m;
    const double gain = newtons_per_nm * node_positive(node_require(settings, "torque_constant"));
    regression law = idle_current(of);
    for (size_t t = 0; t < CURRENT; t++) {
        law.coefficients[t] = 0 - gain * law.coefficients[t];
    }
    law.coefficients[DIRECTION] -= newtons_per_nm * node_number_or(settings, "preload", 0);
    law.coefficients[CURRENT] = gain;
    law.squares *= gain * gain;
    return law;
}

static size_t add_law(const axis *of, const double *law) {
    builder *net = of->job->net;
    const size_t current = role_input(net, of->current);
    if (!of->feed.name) {
        return FORMULA_SUM(net, law[DIRECTION], {law[CURRENT], current});
    }
    const size_t feed = role_input(net, of->feed);
    const size_t is_forward = formula_step(net, feed, 0);
    return FORMULA_SUM(net, law[OFFSET] - law[DIRECTION], {law[CURRENT], current},
                       {law[FEED], feed}, {2 * law[DIRECTION], is_forward});
}

static const char *describe(const axis *of, const double *law) {
    buffer text = {0};
    buffer_print(&text, "%s [N] = %.6g %s", of->force.name, law[CURRENT], of->current.name);
    if (of->feed.name) {
        buffer_print(&text, " %+.6g sign(%s) %+.6g %s [mm/min] %+.6g\n", law[DIRECTION],
                     of->feed.name, law[FEED], of->feed.name, law[OFFSET]);
    } else {
        buffer_print(&text, " %+.6g\n", law[DIRECTION]);
    }
    return text.bytes;
}

/* Air cuts show neither how far off the data sheets are, nor what current a cut may draw. */
static void vouch_without_force(const axis *of, const regression *law, fit_result *result) {
    const fit_job *job = of->job;
    const double tolerance = node_positive_or(job->settings, "tolerance", USUAL_TOLERANCE);
    const size_t size = formula_magnitude(job->net, result->estimates.items[0]);
    const double scatter = 2 * sqrt(law->squares) / of->force.factor;
    result->bands = indices_range(FORMULA_SUM(job->net, scatter, {tolerance, size}), 1);
    const double most_a = node_positive(node_require(job->settings, "max_current"));
    double *reach = NEW(double, job->data->input_count + 1);
    reach[of->current.signal] = most_a / of->current.factor;
    reach[of->force.signal] = most_a * law->coefficients[CURRENT] / of->force.factor;
    result->reach = reach;
    result->details = text_format("%sNo force was measured: the band is an assumed %g %%, plus the "
                                  "idle current's scatter.\n",
                                  result->details, 100 * tolerance);
}

static bool has_data_sheet(const node *settings) {
    for (const char *const *key = NAMES("torque_constant", "pitch", "efficiency", "preload",
                                        "idle_current", "idle_per_feed");
         *key; key++) {
        if (node_get(settings, *key)) {
            return true;
        }
    }
    return false;
}

static fit_result fit(const fit_job *job) {
    const bool is_stated = has_data_sheet(job->settings);
    const role force = role_force(job);
    const axis of = {job, force, role_required(job, "current", is_stated ? "A" : ""),
                     role_optional(job, "feed", "mm/min")};
    const regression law = is_stated ? balance_torques(&of) : fit_line(&of);
    const double *terms = law.coefficients;
    fit_result result = {
        .estimates = role_estimate(job, add_law(&of, terms), of.feed),
        .summary = is_stated ? "a feed axis's torque balance, from data-sheet values"
                             : "a feed axis's torque balance, as a fitted line",
        .details = describe(&of, terms),
        .figures = json_owned(json_pack("{s:f, s:f, s:f, s:f}", "force_per_current", terms[CURRENT],
                                        "force_per_direction", terms[DIRECTION], "force_per_feed",
                                        terms[FEED], "offset", terms[OFFSET]))};
    if (dataset_cut_rows(job->data, job->rows).count == 0) {
        vouch_without_force(&of, &law, &result);
    }
    return result;
}

const estimator torque_balance_estimator = {
    "torque-balance",
    NAMES("kind", "current", "feed", "torque_constant", "pitch", "efficiency", "preload",
          "idle_current", "idle_per_feed", "max_current", "tolerance", "rest_speed"),
    .fit = fit, .needs_no_force = true, .is_calibration = true};
