#include "cuts/find.h"

#include "cuts/passes.h"
#include "cuts/plateaus.h"
#include "maths/statistics.h"

#include <math.h>

enum { BRIEF_PASS = 4 * POINTS_PER_WINDOW, LONGEST_AIR = 10 * POINTS_PER_WINDOW };

#define CLEAR_OF_NOISE 6.0
#define RIPPLE_RATIO 2.5 /* of a cut to air */
#define LEAST_RIPPLE 0.1 /* of the rise */
/* A step is drift where it is under both of these: */
#define DRIFT_OF_SWING 0.1
#define DRIFT_IN_LEAST_RISES 5.0

/* The search of one pass. */
typedef struct {
    const cut_plan *plan;
    const dataset *data;
    const pass_list *passes;
    span pass;
    gauge gauge;
    size_t lag;
    findings *found;
    bool counts_drift; /* as a change */
} search;

const char *skip_reason_text(skip_reason reason) {
    static const char *const texts[SKIP_REASON_COUNT] = {
        [SKIP_SPEEDS_CHANGE] = "the speeds change",
        [SKIP_STANDSTILL] = "the spindle or the whole machine stands still",
        [SKIP_NO_LOAD] =
            "no current changes (a rapid, air cutting, or a cut with no air before it)",
        [SKIP_NO_AIR] = "a cut with no air cutting before it (or too little for this `window`)",
        [SKIP_UNSTEADY] = "the currents do not settle (for slow ripple, raise `window`)",
        [SKIP_SHORT] = "a cut that is steady for less than `shortest`",
        [SKIP_DRIFT] =
            "a small step beside the cuts, taken as air (if it is a cut, lower `least_rise`)"};
    return texts[reason];
}

static void skip(findings *to, row_range rows, skip_reason reason) {
    APPEND(to->skips, to->skip_count) = (skipped_part){rows, reason};
}

static void skip_points(const search *in, span points, skip_reason reason) {
    skip(in->found, trend_rows(in->passes->trend, points), reason);
}

/* 1 where a current has grown from `air` to `level`, -1 where it has shrunk, else 0. */
static int change(const search *in, size_t current, const double *air, const double *level) {
    const double least_rise = in->plan->least_rise * fabs(air[current]);
    const double drift =
        fmin(DRIFT_OF_SWING * in->gauge.swing[current], DRIFT_IN_LEAST_RISES * least_rise);
    const double least = fmax(CLEAR_OF_NOISE * in->gauge.noise[current],
                              fmax(least_rise, in->counts_drift ? 0 : drift));
    if (fabs(level[current] - air[current]) <= least) {
        return 0;
    }
    return fabs(level[current]) > fabs(air[current]) ? 1 : -1;
}

/* A fall of the spindle's current is no load. */
static bool any_changes(const search *in, indices currents, const double *air,
                        const double *level) {
    for (size_t c = 0; c < currents.count; c++) {
        const int way = change(in, currents.items[c], air, level);
        if (way > 0 || (way < 0 && currents.items[c] != in->plan->spindle)) {
            return true;
        }
    }
    return false;
}

/* A spindle's current never falls under load. The first return to this level settles it, since a
 * spindle also draws less as it warms. */
static bool spindle_falls_later(const search *in, plateau_list all, size_t index) {
    bool has_risen = false;
    for (size_t later = index + 1; later < all.count; later++) {
        const int way =
            change(in, in->plan->spindle, all.items[index].level, all.items[later].level);
        if (way < 0 || (way == 0 && has_risen)) {
            return way < 0;
        }
        has_risen |= way > 0;
    }
    return false;
}

/* A feed current may fall under load, but then comes back. */
static bool currents_fall_for_good(const search *in, plateau_list all, size_t index) {
    const double *level = all.items[index].level;
    const indices currents = in->gauge.currents;
    bool has_fallen = false;
    for (size_t later = index + 1; later < all.count; later++) {
        for (size_t c = 0; c < currents.count; c++) {
            if (change(in, currents.items[c], level, all.items[later].level) > 0) {
                return false;
            }
        }
        const bool differs = any_changes(in, currents, level, all.items[later].level);
        if (has_fallen && !differs) {
            return false;
        }
        has_fallen |= differs;
    }
    return has_fallen;
}

static bool is_under_load(const search *in, plateau_list all, size_t index) {
    return in->plan->spindle != NO_INPUT
               ? spindle_falls_later(in, all, index)
               : in->pass.first == 0 && currents_fall_for_good(in, all, index);
}

/* NULL where the pass has none. */
static const plateau *first_air(const search *in) {
    /* A phase's range still shows the acceleration for as long as it lags. */
    const size_t stale = in->pass.first ? in->lag / in->gauge.trend->step : 0;
    const span fresh = {MIN(in->pass.first + stale, in->pass.end), in->pass.end};
    const plateau_list all = plateaus_find(&in->gauge, fresh, NULL);
    for (size_t i = 0; i < all.count; i++) {
        if (passes_accelerate(in->passes, all.items[i].points)) {
            continue;
        }
        if (!is_under_load(in, all, i)) {
            return &all.items[i];
        }
        skip_points(in, all.items[i].points, SKIP_NO_AIR);
    }
    return NULL;
}

/* Friction can hold a feed current off its old level after a cut, so a spindle that feels the
 * load has the last word on what is air. */
static indices witnesses(const search *in, plateau_list all, const double *air) {
    const size_t spindle = in->plan->spindle;
    for (size_t i = 0; spindle != NO_INPUT && i < all.count; i++) {
        if (change(in, spindle, air, all.items[i].level) > 0) {
            return indices_range(spindle, 1);
        }
    }
    return in->gauge.currents;
}

static moments current_over(const search *in, row_range rows, size_t current) {
    moments seen = {0};
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        moments_add(&seen, dataset_input(in->data, r, current));
    }
    return seen;
}

/* Tooth ripple in the supposed air, and none after it, shows a cut and then its exit. */
static bool is_exit(const search *in, found_cut cut) {
    bool ripple_ends = false;
    for (size_t c = 0; c < in->plan->currents.count; c++) {
        const moments before = current_over(in, cut.air, in->plan->currents.items[c]);
        const moments after = current_over(in, cut.steady, in->plan->currents.items[c]);
        const double ripple = moments_deviation(before);
        if (moments_deviation(after) > RIPPLE_RATIO * ripple) {
            return false;
        }
        ripple_ends |= ripple > RIPPLE_RATIO * moments_deviation(after) &&
                       ripple > LEAST_RIPPLE * fabs(after.mean - before.mean);
    }
    return ripple_ends;
}

static void add_cut(const search *in, span steady, span air) {
    air.first = air.end - MIN(air.end - air.first, (size_t)LONGEST_AIR);
    found_cut cut = {trend_rows(in->gauge.trend, steady), trend_rows(in->gauge.trend, air)};
    if (in->plan->spindle == NO_INPUT && is_exit(in, cut)) {
        skip_points(in, air, SKIP_NO_AIR);
        return;
    }
    if ((double)cut.steady.count <
        (double)in->lag + in->plan->shortest_s * in->plan->layout->rate_hz) {
        skip_points(in, steady, SKIP_SHORT);
        return;
    }
    cut.steady.count -= in->lag;
    APPEND(in->found->cuts, in->found->cut_count) = cut;
}

/* Reports a load that came and went between two plateaus of air, or after the last. */
static void skip_passing_load(const search *in, span between, const double *air) {
    /* The next move shows in the currents before it does in the speeds. */
    const size_t margin = between.end == in->pass.end ? POINTS_PER_WINDOW : 0;
    for (size_t p = between.first; p + margin < between.end; p++) {
        if (any_changes(in, in->gauge.currents, air, trend_at(in->gauge.trend, p))) {
            skip_points(in, between, SKIP_UNSTEADY);
            return;
        }
    }
}

/* A very light cut looks the same as drift, so the user is told. */
static void skip_drift(search in, indices judges, const plateau *air, const plateau *next) {
    in.counts_drift = true;
    if (any_changes(&in, judges, air->level, next->level)) {
        skip_points(&in, next->points, SKIP_DRIFT);
    }
}

static void search_pass(const search *in) {
    const plateau *air = first_air(in);
    if (!air) {
        skip_points(in, in->pass, SKIP_UNSTEADY);
        return;
    }
    const plateau_list rest =
        plateaus_find(&in->gauge, (span){air->points.end, in->pass.end}, air->level);
    const indices judges = witnesses(in, rest, air->level);
    bool is_in_air = true;
    for (size_t i = 0; i < rest.count; i++) {
        const plateau *next = &rest.items[i];
        if (any_changes(in, judges, air->level, next->level)) {
            add_cut(in, next->points, air->points);
            is_in_air = false;
            continue;
        }
        if (is_in_air) {
            skip_passing_load(in, (span){air->points.end, next->points.first}, air->level);
        }
        /* What is left of the same air, at the foot of an entry, is no better measure of it. */
        if (!is_in_air || next->points.end - next->points.first >= POINTS_PER_WINDOW) {
            skip_drift(*in, judges, air, next);
            air = next;
        }
        is_in_air = true;
    }
    if (is_in_air) {
        skip_passing_load(in, (span){air->points.end, in->pass.end}, air->level);
    }
}

static bool stands_still(const pass_list *passes, const double *level) {
    const cut_plan *plan = passes->plan;
    if (plan->rpm != NO_INPUT) {
        return passes_at_rest(passes, level, plan->rpm);
    }
    for (size_t s = 0; s < plan->speeds.count; s++) {
        if (!passes_at_rest(passes, level, plan->speeds.items[s])) {
            return false;
        }
    }
    return plan->speeds.count > 0;
}

/* Static friction makes the current of an axis at rest a poor witness. */
static indices moving_currents(const pass_list *passes, const double *level) {
    const cut_plan *plan = passes->plan;
    const config *rules = plan->layout->config;
    indices moving = {0};
    for (size_t c = 0; c < plan->currents.count; c++) {
        const size_t current = plan->currents.items[c];
        bool rests = false;
        for (size_t a = 0; a < rules->axis_count; a++) {
            rests |= rules->axes[a].current == current && current != plan->spindle &&
                     passes_at_rest(passes, level, rules->axes[a].velocity);
        }
        if (!rests) {
            indices_add(&moving, current);
        }
    }
    return moving.count ? moving : plan->currents;
}

static void search_with(search in, indices currents) {
    in.gauge = gauge_new(in.passes->trend, in.pass, currents);
    const findings before = *in.found;
    search_pass(&in);
    if (in.found->cut_count == before.cut_count && in.found->skip_count == before.skip_count) {
        skip_points(&in, in.pass, SKIP_NO_LOAD);
    }
}

static void judge_pass(const search *in) {
    const double *level = trend_level(in->passes->trend, in->pass);
    if (stands_still(in->passes, level)) {
        skip_points(in, in->pass, SKIP_STANDSTILL);
        return;
    }
    if (in->pass.end - in->pass.first < BRIEF_PASS && passes_accelerate(in->passes, in->pass)) {
        skip_points(in, in->pass, SKIP_SPEEDS_CHANGE);
        return;
    }
    const findings before = *in->found;
    const indices moving = moving_currents(in->passes, level);
    search_with(*in, moving);
    /* A milling force may lie square to the feed, where only the axis at rest feels it. */
    if (in->found->cut_count == before.cut_count && in->plan->spindle == NO_INPUT &&
        moving.count < in->plan->currents.count) {
        in->found->skip_count = before.skip_count;
        search_with(*in, in->plan->currents);
    }
}

static void search_stretch(search in, const trend *smooth) {
    const pass_list passes = passes_find(in.plan, smooth);
    in.passes = &passes;
    size_t reached = 0;
    for (size_t i = 0; i < passes.count; i++) {
        in.pass = passes.items[i];
        if (in.pass.first > reached) {
            skip_points(&in, (span){reached, in.pass.first}, SKIP_SPEEDS_CHANGE);
        }
        judge_pass(&in);
        reached = in.pass.end;
    }
    if (reached < smooth->count) {
        skip_points(&in, (span){reached, smooth->count}, SKIP_SPEEDS_CHANGE);
    }
}

findings cuts_find(const cut_plan *plan, const dataset *data, size_t lag) {
    findings found = {0};
    for (size_t s = 0; s < data->stretch_count; s++) {
        const row_range all = data->stretches[s];
        const size_t warm_up = MIN(lag, all.count);
        const trend smooth =
            trend_of(data, (row_range){all.first + warm_up, all.count - warm_up}, plan->window_s);
        if (smooth.count == 0) {
            skip(&found, all, SKIP_SHORT);
        } else {
            search_stretch((search){plan, data, .lag = lag, .found = &found}, &smooth);
        }
    }
    return found;
}
