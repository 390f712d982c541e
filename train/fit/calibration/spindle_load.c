/* F = m(N) x net load / diameter. The load meter shows a share of the motor's rating, so m is
 * constant up to some speed, and then falls as a power of it. */
#include "fit/calibration/regression.h"
#include "fit/calibration/spindle.h"

#include <math.h>

enum { TRIED_BREAKS = 200, COVERAGE_FACTOR = 2 };

/* m = level (max(N, break) / break)^exponent */
typedef struct {
    double break_rpm;
    regression fitted; /* log2 of the level, and the exponent */
    size_t unknown_count;
} slope_law;

/* Each with a coverage factor of 2. */
typedef struct {
    double slope_share;
    double load;
    double diameter_mm;
} uncertainties;

static equation equation_of(const spindle_cut *cut, double break_rpm) {
    return (equation){{1, log2(fmax(1, cut->rpm / break_rpm))},
                      log2(cut->newtons * cut->diameter_mm / cut->effort),
                      cut->weight};
}

static slope_law fit_at_break(const spindle *of, double break_rpm, size_t unknown_count) {
    equation *equations = NEW(equation, of->count);
    for (size_t i = 0; i < of->count; i++) {
        equations[i] = equation_of(&of->cuts[i], break_rpm);
    }
    const slope_law law = {break_rpm, regression_of(equations, of->count), unknown_count};
    release(equations);
    return law;
}

static double criterion_of(const spindle *of, const slope_law *law) {
    return regression_criterion(law->fitted.squares, of->count, law->unknown_count);
}

/* No break is tried above the second highest speed: one speed cannot fix both it and a power. */
static slope_law find_break(const spindle *of) {
    slope_law best = fit_at_break(of, of->cuts[of->count - 1].rpm, 1);
    size_t fastest = of->count - 1;
    while (fastest > 0 && !spindle_is_new_speed(of->cuts, fastest)) {
        fastest--;
    }
    for (size_t i = 0; fastest > 0 && i <= TRIED_BREAKS; i++) {
        const double span = of->cuts[fastest - 1].rpm / of->cuts[0].rpm;
        const slope_law tried =
            fit_at_break(of, of->cuts[0].rpm * pow(span, (double)i / TRIED_BREAKS), 3);
        best = criterion_of(of, &tried) < criterion_of(of, &best) ? tried : best;
    }
    return best;
}

/* The cuts' scatter about m holds the load's and the diameter's errors too; they count once. */
static uncertainties find_uncertainties(const spindle *of, const slope_law *law) {
    uncertainties found = {.load = node_positive_or(of->job->settings, "load_uncertainty", 0),
                           .diameter_mm =
                               node_positive_or(of->job->settings, "diameter_uncertainty", 0)};
    const double count = (double)of->count;
    const double unknowns = (double)law->unknown_count;
    double scatter = 0;
    double explained = 0;
    for (size_t i = 0; i < of->count; i++) {
        const spindle_cut *cut = &of->cuts[i];
        const equation at = equation_of(cut, law->break_rpm);
        const double miss_share = exp2(regression_miss(&law->fitted, &at)) - 1;
        scatter += pow(COVERAGE_FACTOR * miss_share, 2) / (count - unknowns);
        explained +=
            (pow(found.load / cut->effort, 2) + pow(found.diameter_mm / cut->diameter_mm, 2)) /
            count;
    }
    const double of_the_fit = scatter * unknowns / count;
    found.slope_share = sqrt(fmax(0, scatter - explained) + of_the_fit);
    return found;
}

/* m / D, in N for each unit of load. */
static size_t add_gain(const spindle *of, const slope_law *law) {
    builder *net = of->job->net;
    const double exponent = law->fitted.coefficients[1];
    const size_t log_rpm =
        formula_power(net, KERF_LOG2, formula_at_least(net, spindle_add_rpm(of), law->break_rpm));
    const size_t log_diameter = spindle_add_log_diameter(of);
    const size_t log_gain =
        FORMULA_SUM(net, law->fitted.coefficients[0] - exponent * log2(law->break_rpm),
                    {exponent, log_rpm}, {-1, log_diameter});
    return formula_power(net, KERF_EXP2, log_gain);
}

static size_t add_band(const spindle *of, size_t gain, size_t force, uncertainties given) {
    builder *net = of->job->net;
    const double per_newton = 1 / role_force(of->job).factor;
    const size_t log_diameter = spindle_add_log_diameter(of);
    const size_t per_mm = formula_power(net, KERF_EXP2, FORMULA_SUM(net, 0, {-1, log_diameter}));
    const size_t force_per_mm = formula_product(net, force, per_mm);
    size_t parts[3];
    parts[0] = FORMULA_SUM(net, 0, {per_newton * given.slope_share, force});
    parts[1] = FORMULA_SUM(net, 0, {per_newton * given.load, gain});
    parts[2] = FORMULA_SUM(net, 0, {per_newton * given.diameter_mm, force_per_mm});
    return formula_norm(net, parts, COUNT_OF(parts));
}

static void describe(const spindle *of, const slope_law *law, uncertainties given, fit_result *to) {
    const double level = of->sign * exp2(law->fitted.coefficients[0]);
    const double exponent = law->fitted.coefficients[1];
    const bool has_break = law->unknown_count > 1;
    to->details =
        text_format("force [N] = m %s / %s [mm]\nm = %.5g%s\n"
                    "uncertainties (k = 2): m %.2g %%, load %g, diameter %g mm\n",
                    of->effort.name, of->diameter.name, level,
                    has_break ? text_format(" up to %.0f rpm; above, that times (rpm / %.0f)^%.3f",
                                            law->break_rpm, law->break_rpm, exponent)
                              : "; these cuts show no change with speed",
                    100 * given.slope_share, given.load, given.diameter_mm);
    to->figures = json_owned(json_pack("{s:f, s:o, s:f, s:f}", "m", level, "break_speed",
                                       json_figure(has_break ? law->break_rpm : NAN), "exponent",
                                       exponent, "m_uncertainty_share", given.slope_share));
}

static fit_result fit(const fit_job *job) {
    const spindle of = spindle_read(job, "load");
    const slope_law law = find_break(&of);
    const uncertainties given = find_uncertainties(&of, &law);
    const size_t gain = add_gain(&of, &law);
    const size_t load = FORMULA_SUM(job->net, 0, {of.sign, of.effort.signal});
    const size_t force = formula_product(job->net, gain, load);
    fit_result result = {.estimates = role_estimate(job, force, of.speed),
                         .summary = "net spindle load over diameter, times a slope for each speed"};
    result.bands = indices_range(add_band(&of, gain, force, given), 1);
    describe(&of, &law, given, &result);
    return result;
}

const estimator spindle_load_estimator = {"spindle-load",
                                          NAMES("kind", "load", "speed", "diameter",
                                                "load_uncertainty", "diameter_uncertainty",
                                                "rest_speed"),
                                          .fit = fit, .is_calibration = true};
