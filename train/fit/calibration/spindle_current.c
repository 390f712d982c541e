/* Spindle torque = a(N) rise^b(N), on each side of the motor's base speed; force = torque / radius.
 * log2 a and b are polynomials in the speed N, so that a stays positive and the fit is linear. */
#include "fit/calibration/regression.h"
#include "fit/calibration/spindle.h"

#include <float.h>
#include <math.h>

enum { MOST_TERMS = MOST_REGRESSION_TERMS / 2, CUTS_PER_UNKNOWN = 2, MOST_TRIED_SPEEDS = 24 };
#define DIAMETER_MM_PER_RADIUS_M 2000.0
/* A polynomial is held from this far out, in half spans of its cuts' speeds. */
#define FURTHEST_SPEED 1.25

/* Its polynomials take x = (N - centre) / half_span. */
typedef struct {
    double centre_rpm;
    double half_span_rpm;
    size_t a_count;
    size_t b_count;
    regression fitted; /* the terms of log2 a; from MOST_TERMS on, those of b */
} side;

typedef struct {
    side sides[2];
    size_t side_count;
    double base_rpm;
    double criterion;
} torque_law;

static regression fit_terms(const side *shape, const spindle_cut *cuts, size_t count) {
    equation *equations = NEW(equation, count);
    for (size_t i = 0; i < count; i++) {
        const double x = (cuts[i].rpm - shape->centre_rpm) / shape->half_span_rpm;
        double power = 1;
        for (size_t t = 0; t < MOST_TERMS; t++) {
            equations[i].terms[t] = t < shape->a_count ? power : 0;
            equations[i].terms[MOST_TERMS + t] =
                t < shape->b_count ? power * log2(cuts[i].effort) : 0;
            power *= x;
        }
        equations[i].result =
            log2(cuts[i].newtons * cuts[i].diameter_mm / DIAMETER_MM_PER_RADIUS_M);
        equations[i].weight = cuts[i].weight;
    }
    const regression fitted = regression_of(equations, count);
    release(equations);
    return fitted;
}

/* With as many terms as these cuts support. */
static side fit_side(const spindle_cut *cuts, size_t count) {
    size_t speed_count = 1;
    for (size_t i = 1; i < count; i++) {
        speed_count += spindle_is_new_speed(cuts, i);
    }
    side tried = {.centre_rpm = (cuts[0].rpm + cuts[count - 1].rpm) / 2,
                  .half_span_rpm = fmax(1, (cuts[count - 1].rpm - cuts[0].rpm) / 2)};
    side best = tried;
    double lowest = INFINITY;
    for (tried.a_count = 1; tried.a_count <= MIN(speed_count, (size_t)MOST_TERMS);
         tried.a_count++) {
        for (tried.b_count = 1; tried.b_count <= tried.a_count &&
                                CUTS_PER_UNKNOWN * (tried.a_count + tried.b_count) <= count;
             tried.b_count++) {
            tried.fitted = fit_terms(&tried, cuts, count);
            const double criterion =
                regression_criterion(tried.fitted.squares, count, tried.a_count + tried.b_count);
            if (criterion < lowest) {
                lowest = criterion;
                best = tried;
            }
        }
    }
    return best;
}

static bool can_split(const spindle *of, size_t slow_count) {
    return MIN(slow_count, of->count - slow_count) >= (size_t)2 * CUTS_PER_UNKNOWN;
}

/* The first `slow_count` cuts are below the base speed; with 0, one law serves all speeds. */
static torque_law fit_law(const spindle *of, size_t slow_count) {
    torque_law law = {.side_count = slow_count ? 2 : 1};
    if (slow_count) {
        law.sides[0] = fit_side(of->cuts, slow_count);
        law.base_rpm = (of->cuts[slow_count - 1].rpm + of->cuts[slow_count].rpm) / 2;
    }
    law.sides[law.side_count - 1] = fit_side(of->cuts + slow_count, of->count - slow_count);
    double squares = 0;
    size_t unknown_count = law.side_count - 1;
    for (size_t s = 0; s < law.side_count; s++) {
        squares += law.sides[s].fitted.squares;
        unknown_count += law.sides[s].a_count + law.sides[s].b_count;
    }
    law.criterion = regression_criterion(squares, of->count, unknown_count);
    return law;
}

static torque_law find_base_speed(const spindle *of) {
    indices splits = {0};
    for (size_t i = 1; i < of->count; i++) {
        if (spindle_is_new_speed(of->cuts, i) && can_split(of, i)) {
            indices_add(&splits, i);
        }
    }
    splits = indices_thinned(splits, MOST_TRIED_SPEEDS);
    torque_law best = fit_law(of, 0);
    for (size_t i = 0; i < splits.count; i++) {
        const torque_law tried = fit_law(of, splits.items[i]);
        best = tried.criterion < best.criterion ? tried : best;
    }
    return best;
}

static torque_law split_at_base_speed(const spindle *of, const node *stated) {
    const double base_rpm = node_positive(stated);
    size_t slow_count = 0;
    while (slow_count < of->count && of->cuts[slow_count].rpm < base_rpm) {
        slow_count++;
    }
    if (slow_count == 0 || slow_count == of->count) {
        return fit_law(of, 0);
    }
    if (!can_split(of, slow_count)) {
        node_fail(stated, "%zu cuts are below the base speed and %zu above; each side needs %d",
                  slow_count, of->count - slow_count, 2 * CUTS_PER_UNKNOWN);
    }
    torque_law law = fit_law(of, slow_count);
    law.base_rpm = base_rpm;
    return law;
}

static size_t add_log_torque(const spindle *of, const side *law, size_t log_rise) {
    builder *net = of->job->net;
    const size_t rpm = spindle_add_rpm(of);
    const size_t unbounded =
        FORMULA_SUM(net, -law->centre_rpm / law->half_span_rpm, {1 / law->half_span_rpm, rpm});
    const size_t x = formula_clamp(net, unbounded, -FURTHEST_SPEED, FURTHEST_SPEED);
    const double *a = law->fitted.coefficients;
    const double *b = a + MOST_TERMS;
    size_t t = law->a_count - 1;
    size_t sum = FORMULA_SUM(net, a[t], {b[t], log_rise});
    while (t-- > 0) { /* Horner's rule */
        const size_t raised = formula_product(net, sum, x);
        sum = FORMULA_SUM(net, a[t], {b[t], log_rise}, {1, raised});
    }
    return sum;
}

static size_t add_force(const spindle *of, const torque_law *law) {
    builder *net = of->job->net;
    const size_t log_rise = formula_power(net, KERF_LOG2, of->effort.signal);
    size_t log_torque = add_log_torque(of, &law->sides[0], log_rise);
    if (law->side_count == 2) {
        const size_t sides[] = {log_torque, add_log_torque(of, &law->sides[1], log_rise)};
        log_torque =
            formula_choose(net, formula_step(net, spindle_add_rpm(of), law->base_rpm), sides);
    }
    const size_t log_diameter = spindle_add_log_diameter(of);
    const size_t log_force =
        FORMULA_SUM(net, log2(DIAMETER_MM_PER_RADIUS_M), {1, log_torque}, {-1, log_diameter});
    const size_t is_cutting = formula_step(net, of->effort.signal, FLT_MIN);
    const size_t size = formula_product(net, is_cutting, formula_power(net, KERF_EXP2, log_force));
    return FORMULA_SUM(net, 0, {of->sign, size});
}

static json_t *describe_polynomial(buffer *text, const char *name, const double *terms,
                                   size_t count) {
    static const char *const powers[MOST_TERMS] = {"", " x", " x^2", " x^3"};
    json_t *list = json_array();
    buffer_print(text, "  %s =", name);
    for (size_t t = 0; t < count; t++) {
        buffer_print(text, t ? " %+.4g%s" : " %.4g%s", terms[t], powers[t]);
        json_array_append_new(list, json_figure(terms[t]));
    }
    buffer_print(text, "\n");
    return list;
}

static void describe(const spindle *of, const torque_law *law, fit_result *to) {
    buffer text = {0};
    buffer_print(&text, "torque [Nm] = a %s^b\n", of->effort.name);
    json_t *sides = json_array();
    to->figures = json_owned(json_pack("{s:o, s:o}", "base_speed",
                                       json_figure(law->side_count == 2 ? law->base_rpm : NAN),
                                       "sides", sides));
    for (size_t s = 0; s < law->side_count; s++) {
        const side *one = &law->sides[s];
        buffer_print(&text, "%s, with x = (rpm - %.5g) / %.5g:\n",
                     law->side_count == 1
                         ? "at all speeds"
                         : text_format("%s %.5g rpm", s ? "from" : "below", law->base_rpm),
                     one->centre_rpm, one->half_span_rpm);
        const double *terms = one->fitted.coefficients;
        json_t *a = describe_polynomial(&text, "log2 a", terms, one->a_count);
        json_t *b = describe_polynomial(&text, "b", terms + MOST_TERMS, one->b_count);
        json_array_append_new(sides,
                              json_pack("{s:f, s:f, s:o, s:o}", "centre", one->centre_rpm,
                                        "half_span", one->half_span_rpm, "log2_a", a, "b", b));
    }
    to->details = text.bytes;
}

static fit_result fit(const fit_job *job) {
    const spindle of = spindle_read(job, "rise");
    const node *stated = node_get(job->settings, "base_speed");
    const torque_law law = stated ? split_at_base_speed(&of, stated) : find_base_speed(&of);
    fit_result result = {.estimates = role_estimate(job, add_force(&of, &law), of.speed),
                         .summary = "spindle torque as a power of the current's rise"};
    describe(&of, &law, &result);
    return result;
}

const estimator spindle_current_estimator = {
    "spindle-current",
    NAMES("kind", "rise", "speed", "diameter", "depth", "base_speed", "rest_speed"), .fit = fit,
    .is_calibration = true};
