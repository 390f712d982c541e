#include "cuts/plateaus.h"

#include "maths/statistics.h"

#include <math.h>

enum { REACH = POINTS_PER_WINDOW / 2, FEWEST_POINTS = 3, TRIMMINGS = 3 };
enum { HELD = 2 * POINTS_PER_WINDOW };

#define LEAST_NOISE 1e-3 /* of a current's peak, for a signal that is filtered or rounded flat */
#define NOISE_ALLOWED 5.0
/* Shares of the load: */
#define WANDER_ALLOWED 0.05 /* within half a window */
#define SAME_LOAD 0.08      /* between two parts of one cut */
#define BLIP_ALLOWED 0.3    /* between those parts, or from a plateau's mean */
#define SLOPE_ALLOWED 0.04  /* in a window, kept up for the whole plateau */
#define SETTLED 0.01        /* at a plateau's ends */

#define DRIFT_ALLOWED 0.003 /* of the swing, in a window: far slower than any entry */

/* From the lowest level that is held to the highest, so that a spike does not count. */
static double swing_of(const trend *of, span pass, size_t input) {
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t first = pass.first; first + HELD <= pass.end; first++) {
        double least = INFINITY;
        double most = -INFINITY;
        for (size_t p = first; p < first + HELD; p++) {
            least = fmin(least, trend_at(of, p)[input]);
            most = fmax(most, trend_at(of, p)[input]);
        }
        lowest = fmin(lowest, most);
        highest = fmax(highest, least);
    }
    return fmax(0, highest - lowest);
}

gauge gauge_new(const trend *of, span pass, indices currents) {
    const gauge made = {of, currents, NEW(double, of->width), NEW(double, of->width)};
    for (size_t c = 0; c < currents.count; c++) {
        const size_t i = currents.items[c];
        made.swing[i] = swing_of(of, pass, i);
        made.noise[i] = fmax(trend_noise(of, pass, i), 1e-30);
        for (size_t p = pass.first; p < pass.end; p++) {
            made.noise[i] = fmax(made.noise[i], LEAST_NOISE * fabs(trend_at(of, p)[i]));
        }
    }
    return made;
}

static double distance(const gauge *by, const double *a, const double *b) {
    double largest = 0;
    for (size_t c = 0; c < by->currents.count; c++) {
        const size_t i = by->currents.items[c];
        largest = fmax(largest, fabs(a[i] - b[i]) / by->noise[i]);
    }
    return largest;
}

static double allowance(const gauge *by, const double *level, const double *air, double share) {
    return fmax(NOISE_ALLOWED, air ? share * distance(by, level, air) : 0);
}

static bool stays_near(const gauge *by, span points, const double *level, double allowed) {
    for (size_t p = points.first; p < points.end; p++) {
        if (distance(by, trend_at(by->trend, p), level) > allowed) {
            return false;
        }
    }
    return true;
}

static bool is_steady(const gauge *by, span within, size_t point, const double *air) {
    const span around = {MAX(point, within.first + REACH) - REACH,
                         MIN(point + REACH + 1, within.end)};
    const double *level = trend_at(by->trend, point);
    return stays_near(by, around, level, allowance(by, level, air, WANDER_ALLOWED));
}

/* Also ends on leaving its own mean, since a slow entry is steady from each point to the next. */
static span steady_run(const gauge *by, span within, size_t first, const double *air) {
    double *mean = NEW(double, by->trend->width);
    span run = {first, first};
    while (run.end < within.end && is_steady(by, within, run.end, air) &&
           (run.end == first || distance(by, mean, trend_at(by->trend, run.end)) <=
                                    allowance(by, mean, air, BLIP_ALLOWED))) {
        trend_extend(by->trend, &run, mean);
    }
    release(mean);
    return run;
}

/* Takes off the tails of a slow entry and exit. An even slope, as in facing, stays whole. */
static span trimmed(const gauge *by, plateau whole, const double *air) {
    span kept = whole.points;
    double *distances = NEW(double, kept.end - kept.first);
    for (size_t p = kept.first; p < kept.end; p++) {
        distances[p - kept.first] = distance(by, trend_at(by->trend, p), whole.level);
    }
    const double allowed = fmax(3 * quantile(distances, kept.end - kept.first, 0.5),
                                air ? SETTLED * distance(by, whole.level, air) : 1);
    release(distances);
    while (distance(by, trend_at(by->trend, kept.first), whole.level) > allowed) {
        kept.first++;
    }
    while (distance(by, trend_at(by->trend, kept.end - 1), whole.level) > allowed) {
        kept.end--;
    }
    return kept;
}

/* Noise can make a piece of a slow entry pass for steady, point by point. */
static bool is_slope(const gauge *by, plateau whole, const double *air) {
    const span all = whole.points;
    const size_t half = (all.end - all.first) / 2;
    if (!air || half == 0) {
        return false;
    }
    const double change = distance(by, trend_level(by->trend, (span){all.first, all.first + half}),
                                   trend_level(by->trend, (span){all.end - half, all.end}));
    const double load = fmax(distance(by, whole.level, air), 2 * NOISE_ALLOWED);
    double allowed = SLOPE_ALLOWED * load;
    for (size_t c = 0; c < by->currents.count; c++) {
        const size_t i = by->currents.items[c];
        allowed = fmax(allowed, DRIFT_ALLOWED * by->swing[i] / by->noise[i]);
    }
    return change > NOISE_ALLOWED / 2 && change > allowed * (double)half / POINTS_PER_WINDOW;
}

static void add_or_join(plateau_list *to, const gauge *by, span points, const double *air) {
    const plateau next = {points, trend_level(by->trend, points)};
    plateau *last = to->count ? &to->items[to->count - 1] : NULL;
    if (last &&
        distance(by, last->level, next.level) <= allowance(by, last->level, air, SAME_LOAD) &&
        stays_near(by, (span){last->points.end, points.first}, last->level,
                   allowance(by, last->level, air, BLIP_ALLOWED))) {
        last->points.end = points.end;
        last->level = trend_level(by->trend, last->points);
    } else {
        APPEND(to->items, to->count) = next;
    }
}

plateau_list plateaus_find(const gauge *by, span within, const double *air) {
    plateau_list found = {0};
    for (size_t p = within.first; p < within.end;) {
        const span run = steady_run(by, within, p, air);
        if (run.end - run.first >= FEWEST_POINTS) {
            add_or_join(&found, by, run, air);
        }
        p = MAX(run.end, p + 1);
    }
    plateau_list kept = {0};
    for (size_t i = 0; i < found.count; i++) {
        plateau each = found.items[i];
        for (int round = 0; round < TRIMMINGS; round++) {
            each.points = trimmed(by, each, air);
            each.level = trend_level(by->trend, each.points);
        }
        if (!is_slope(by, each, air)) {
            APPEND(kept.items, kept.count) = each;
        }
    }
    return kept;
}
