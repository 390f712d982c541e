/* The error that the cutting force leaves on a turned part, from the spindle current's rise over
 * its idle line and from the spindle's speed, as an offset that is fit to move the origin. */
#include "fit/filters.h"
#include "fit/mlp.h"
#include "freeze/formula.h"
#include "freeze/runner.h"
#include "maths/least_squares.h"

#include <math.h>

enum { CURRENT, SPEED, GATE };
enum { HIDDEN_NEURONS = 5, LEAST_IDLE_ROWS = 50, MOST_ROWS = 20000 };

#define SMOOTHING_S 0.02
/* The speed is steady while its means over these two times differ by under this share of it. */
#define QUICK_S 0.02
#define SLOW_S 0.1
#define STEADY_SHARE 0.03
/* Of the top speed: below it the spindle stands. */
#define STANDING_SHARE 0.05
/* Of the largest error: below it a row is in air. */
#define AIR_SHARE 0.02
/* The default bound over the largest error, and the default time to cross it. */
#define HEADROOM 1.25
#define CROSSING_S 0.25

typedef struct {
    indices features; /* the rise, and the speed */
    double idle_slope;
    double idle_intercept;
} spindle_load;

static double largest_signal(const fit_job *job, size_t first, size_t count) {
    double largest = 0;
    for (size_t i = 0; i < job->rows.count; i++) {
        for (size_t s = first; s < first + count; s++) {
            largest = fmax(largest, fabsf(dataset_signal(job->data, job->rows.items[i], s)));
        }
    }
    return largest;
}

static double largest_error(const fit_job *job) {
    return largest_signal(job, job->data->input_count, job->data->target_count);
}

static size_t add_smoothed(const fit_job *job, size_t value) {
    const double time_s = node_positive_or(job->settings, "smoothing", SMOOTHING_S);
    const size_t ripple = filter_highpasses(job, value, NUMBERS(time_s)).items[0];
    return FORMULA_SUM(job->net, 0, {1, value}, {-1, ripple});
}

/* 1 at a steady speed, else 0: the current that speeds the spindle up is no cut. */
static size_t add_gate(const fit_job *job, size_t speed) {
    builder *net = job->net;
    const size_t *passed = filter_highpasses(job, speed, NUMBERS(SLOW_S, QUICK_S)).items;
    const size_t drift =
        formula_magnitude(net, FORMULA_SUM(net, 0, {1, passed[0]}, {-1, passed[1]}));
    const double least = STEADY_SHARE * STANDING_SHARE * largest_signal(job, SPEED, 1);
    return formula_step(net, FORMULA_SUM(net, -least, {STEADY_SHARE, speed}, {-1, drift}), 0);
}

static bool is_in_air(const dataset *data, size_t row, double most_error) {
    for (size_t t = 0; t < data->target_count; t++) {
        if (fabsf(dataset_target(data, row, t)) > most_error) {
            return false;
        }
    }
    return true;
}

/* Returns the slope and the intercept. */
static const double *fit_idle_line(const fit_job *job, indices signals) {
    const run_result run = runner_probe(job->net, signals, job->data);
    const double most_error = AIR_SHARE * largest_error(job);
    least_squares *line = least_squares_new(2);
    size_t count = 0;
    for (size_t i = 0; i < job->rows.count; i++) {
        const size_t r = job->rows.items[i];
        const float *cells = &run.cells[r * run.width];
        if (cells[GATE] > 0 && is_in_air(job->data, r, most_error)) {
            double *row = least_squares_row(line);
            row[0] = cells[SPEED];
            row[1] = 1;
            row[2] = cells[CURRENT];
            count++;
        }
    }
    release(run.cells);
    if (count < LEAST_IDLE_ROWS) {
        node_fail(job->settings,
                  "the idle current needs %d rows at a steady speed with no error, and there are "
                  "%zu; record the spindle in air too, or list such a recording under `air`",
                  LEAST_IDLE_ROWS, count);
    }
    return least_squares_solve(line, 1e-9);
}

static spindle_load add_load(const fit_job *job) {
    const size_t speed = formula_magnitude(job->net, SPEED);
    const size_t current = add_smoothed(job, formula_magnitude(job->net, CURRENT));
    size_t signals[] = {current, speed, add_gate(job, speed)};
    const double *idle = fit_idle_line(job, (indices){signals, COUNT_OF(signals)});
    const size_t rise = FORMULA_SUM(job->net, -idle[1], {1, current}, {-idle[0], speed});
    indices features = {0};
    indices_add(&features, formula_product(job->net, rise, signals[GATE]));
    indices_add(&features, speed);
    return (spindle_load){features, idle[0], idle[1]};
}

static feature_set load_features(const fit_job *job, size_t target) {
    (void)target;
    return (feature_set){.hidden = add_load(job).features};
}

static void require_signals(const fit_job *job) {
    const layout *shared = job->data->layout;
    if (shared->config->axis_count > 0 || config_feature_count(shared->config) != 2) {
        node_fail(job->settings, "offset takes no axes, and two inputs: the spindle's current and "
                                 "then its speed, as in `inputs: [i_s, rpm]`");
    }
    if (shared->rate_hz == 0) {
        node_fail(job->settings, "offset limits a rate, so it needs recordings in time, and not a "
                                 "table of cuts");
    }
    layout_require_one_unit(shared, job->data->input_count,
                            indices_range(0, job->data->target_count), "the offset's limit");
}

static fit_result fit_network(const fit_job *job) {
    mlp_design design = mlp_design_of(job, "lagged");
    design.features = load_features;
    design.is_shared = true;
    if (!node_get(job->settings, "hidden")) {
        design.shape = (network){.sizes = {0, HIDDEN_NEURONS}, .hidden_count = 1};
    }
    design.features_name = "spindle-load";
    fit_job thinned = *job;
    thinned.most_rows = job->most_rows ? job->most_rows : MOST_ROWS;
    return mlp_fit(&thinned, &design);
}

static fit_result fit(const fit_job *job) {
    require_signals(job);
    const layout *shared = job->data->layout;
    const double bound = node_positive_or(job->settings, "limit", HEADROOM * largest_error(job));
    const double slew = node_positive_or(job->settings, "slew", bound / CROSSING_S);
    builder_need_warm_up(job->net, (size_t)ceil(SLOW_S * shared->rate_hz));
    const spindle_load load = add_load(job);

    fit_result result = fit_network(job);
    const stage_plan limit = {KERF_LIMIT, 0, 0, result.estimates.count,
                              (double[]){bound, slew / shared->rate_hz}};
    result.estimates = builder_add(job->net, result.estimates, limit);

    const char *unit = layout_unit(shared, job->data->input_count);
    result.summary = text_format("origin offset by an %s", result.summary);
    result.details = text_format("Idle current: %.4g %+.4g x speed\n"
                                 "Offset: at most %.3g %s, changing by at most %.3g %s/s\n",
                                 load.idle_intercept, load.idle_slope, bound, unit, slew, unit);
    result.figures =
        json_owned(json_pack("{sfsfsfsf}", "idle_intercept", load.idle_intercept, "idle_slope",
                             load.idle_slope, "limit", bound, "slew", slew));
    return result;
}

const estimator offset_estimator = {
    "offset", NAMES("kind", "limit", "slew", "smoothing", "hidden", "decay", "steps"), .fit = fit};
