#include "cuts/passes.h"

#include "base/text.h"
#include "maths/statistics.h"

#include <math.h>

enum { FEWEST_POINTS = POINTS_PER_WINDOW / 2, LONGEST_JOLT = 2 * POINTS_PER_WINDOW };

#define NOISE_ALLOWED 6.0
#define MEDIAN_BEND 1.652 /* in standard deviations: 0.6745 sqrt(6) */
#define RAMP_SHARE 0.25   /* of the tolerance */

/* An axis at rest trembles under load, so each feed is judged against the fastest. */
static double tolerance(const pass_list *of, const double *level, size_t speed, double share) {
    const cut_plan *plan = of->plan;
    const size_t axes_end = 2 * plan->layout->config->axis_count;
    double scale = fabs(level[speed]);
    for (size_t s = 0; speed != plan->rpm && s < plan->speeds.count; s++) {
        const size_t other = plan->speeds.items[s];
        if (other != plan->rpm && (plan->rpm != NO_INPUT || MAX(speed, other) < axes_end) &&
            of->units[speed] == of->units[other]) {
            scale = fmax(scale, fabs(level[other]));
        }
    }
    return share * plan->speed_tolerance * scale + NOISE_ALLOWED * of->noise[speed];
}

static bool same_speeds(const pass_list *of, const double *a, const double *b, double share) {
    for (size_t s = 0; s < of->plan->speeds.count; s++) {
        const size_t speed = of->plan->speeds.items[s];
        if (fabs(a[speed] - b[speed]) > tolerance(of, a, speed, share)) {
            return false;
        }
    }
    return true;
}

bool passes_at_rest(const pass_list *of, const double *level, size_t speed) {
    return fabs(level[speed]) <= tolerance(of, level, speed, 1);
}

bool passes_accelerate(const pass_list *of, span points) {
    const size_t middle = (points.first + points.end) / 2;
    return middle > points.first &&
           !same_speeds(of, trend_level(of->trend, (span){points.first, middle}),
                        trend_level(of->trend, (span){middle, points.end}), RAMP_SHARE);
}

/* Goes on while the speeds stay near their mean so far. */
static span run_from(const pass_list *of, size_t first) {
    double *mean = NEW(double, of->trend->width);
    span run = {first, first};
    do {
        trend_extend(of->trend, &run, mean);
    } while (run.end < of->trend->count && same_speeds(of, mean, trend_at(of->trend, run.end), 1));
    release(mean);
    return run;
}

/* The tool's entry jolts the speeds, which does not end the pass. */
static void add_or_join(pass_list *to, span run) {
    const double *level = trend_level(to->trend, run);
    for (size_t i = to->count; i-- > 0 && run.first - to->items[i].end <= LONGEST_JOLT;) {
        if (same_speeds(to, trend_level(to->trend, to->items[i]), level, 1)) {
            to->items[i].end = run.end;
            to->count = i + 1;
            return;
        }
    }
    APPEND(to->items, to->count) = run;
}

/* From second differences, which a run-up does not show in, however long it lasts. */
static double speed_noise(const trend *of, size_t speed) {
    const size_t reach = POINTS_PER_WINDOW;
    double *bends = NEW(double, of->count);
    size_t count = 0;
    for (size_t p = reach; p + reach < of->count; p++) {
        bends[count++] = fabs(trend_at(of, p - reach)[speed] - 2 * trend_at(of, p)[speed] +
                              trend_at(of, p + reach)[speed]);
    }
    const double noise = count ? quantile(bends, count, 0.5) / MEDIAN_BEND : 0;
    release(bends);
    return noise;
}

pass_list passes_find(const cut_plan *plan, const trend *of) {
    pass_list found = {plan, of, .noise = NEW(double, of->width), .units = NEW(size_t, of->width)};
    for (size_t s = 0; s < plan->speeds.count; s++) {
        const size_t speed = plan->speeds.items[s];
        found.noise[speed] = speed_noise(of, speed);
        while (!text_matches(layout_unit(plan->layout, found.units[speed]),
                             layout_unit(plan->layout, speed))) {
            found.units[speed]++;
        }
    }
    for (size_t p = 0; p < of->count;) {
        const span run = run_from(&found, p);
        if (run.end - run.first >= FEWEST_POINTS) {
            add_or_join(&found, run);
        }
        p = run.end;
    }
    return found;
}
