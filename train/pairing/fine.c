#include "pairing/fine.h"

#include "maths/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 128, LEAST_BLOCKS = 4, MOST_BLOCKS = 512, MOST_PEAKS = 12, POLISH_ROUNDS = 3 };
#define REACH_S 0.15         /* around the rough offset */
#define ROUGH_DOUBT_S 0.03   /* how far that is usually out */
#define MOST_DRIFT 1e-3      /* ten times a poor crystal's */
#define LEAST_DRIFT_SPAN_S 5 /* a shorter recording shows no drift */
#define SURE 3               /* standard errors */

/* Blocks of the drive's rows that the force covers at every lag that is tried. */
typedef struct {
    const grid *force;
    grid clues; /* the blocks' rows, after a constant channel; orthonormal */
    indices starts;
    long centre; /* the rough lag */
    long reach;
    double middle; /* the row that a drift turns about */
    double span;
    double known_drift; /* NAN to search */
} overlap;

/* Both are in rows. `tilt` is how much the lag grows over the span. */
typedef struct {
    double lag;
    double tilt;
    double cost;
    double explained;
    double block_costs[MOST_BLOCKS];
} attempt;

static bool is_whole(const grid *in, long first, long end) {
    if (first < 0 || end > (long)in->count) {
        return false;
    }
    for (long r = first; r < end; r++) {
        if (isnan(in->values[(size_t)r * in->width])) {
            return false;
        }
    }
    return true;
}

static overlap find_overlap(const grid *clues, const grid *force, clock_link rough) {
    overlap both = {.force = force, .known_drift = rough.drift};
    const double most_drift = isnan(rough.drift) ? MOST_DRIFT : fabs(rough.drift);
    const double most_tilt = most_drift * (double)MIN(clues->count, force->count);
    both.centre = lround(rough.offset_s * clues->rate_hz);
    both.reach = lround(REACH_S * clues->rate_hz + most_tilt / 2) + 2;
    const long margin = both.reach + 3;
    for (long first = 0; first < (long)clues->count; first += BLOCK) {
        const long there = first + both.centre;
        if (is_whole(clues, first, first + BLOCK) &&
            is_whole(force, there - margin, there + BLOCK + margin)) {
            indices_add(&both.starts, (size_t)first);
        }
    }
    if (both.starts.count < LEAST_BLOCKS) {
        return both;
    }
    both.span = (double)(both.starts.items[both.starts.count - 1] + BLOCK - both.starts.items[0]);
    both.middle = (double)both.starts.items[0] + both.span / 2;
    both.starts = indices_thinned(both.starts, MOST_BLOCKS);
    both.clues = (grid){both.starts.count * BLOCK, clues->width + 2, NULL, clues->rate_hz};
    both.clues.values = NEW(double, both.clues.count *both.clues.width);
    for (size_t r = 0; r < both.clues.count; r++) {
        const size_t from = both.starts.items[r / BLOCK] + r % BLOCK;
        double *row = &both.clues.values[r * both.clues.width];
        row[0] = 1;
        row[1] = (double)from;
        memcpy(&row[2], &clues->values[from * clues->width], clues->width * sizeof *row);
    }
    grid_orthonormalise(&both.clues);
    return both;
}

/* From the rough lag. */
static double block_lag(const overlap *in, size_t block, double lag, double tilt) {
    const double place = ((double)in->starts.items[block] + BLOCK / 2.0 - in->middle) / in->span;
    return fmax((double)-in->reach, fmin(lag + tilt * place, (double)in->reach));
}

/* One channel at each block's lag, by Catmull and Rom's cubic. */
static void shift_force(const overlap *in, size_t channel, const attempt *at, double *shifted) {
    const size_t width = in->force->width;
    for (size_t b = 0; b < in->starts.count; b++) {
        const double lag = (double)in->centre + block_lag(in, b, at->lag, at->tilt);
        const double u = lag - floor(lag);
        const double weights[4] = {u * (u * (2 - u) - 1) / 2, (u * u * (3 * u - 5) + 2) / 2,
                                   u * (u * (4 - 3 * u) + 1) / 2, u * u * (u - 1) / 2};
        const size_t first = (size_t)((double)in->starts.items[b] + floor(lag) - 1);
        for (size_t r = 0; r < BLOCK; r++) {
            const double *near = &in->force->values[(first + r) * width + channel];
            shifted[b * BLOCK + r] = weights[0] * near[0] + weights[1] * near[width] +
                                     weights[2] * near[2 * width] + weights[3] * near[3 * width];
        }
    }
}

/* Leaves in `values` what the clues do not explain. Returns the sum of squares that they do,
 * beyond a straight line in time. */
static double remove_fit(const grid *clues, double *values) {
    double *weights = NEW(double, clues->width);
    for (size_t r = 0; r < clues->count; r++) {
        for (size_t c = 0; c < clues->width; c++) {
            weights[c] += values[r] * clues->values[r * clues->width + c];
        }
    }
    for (size_t r = 0; r < clues->count; r++) {
        double fitted = 0;
        for (size_t c = 0; c < clues->width; c++) {
            fitted += weights[c] * clues->values[r * clues->width + c];
        }
        values[r] -= fitted;
    }
    double explained = 0;
    for (size_t c = 2; c < clues->width; c++) {
        explained += weights[c] * weights[c];
    }
    return explained;
}

/* The cost sums the logarithm of each block's scatter. So the faint first and last teeth of a cut
 * count as much as the full ones, and a reversal that the fit cannot follow counts little. */
static attempt try_lag(const overlap *in, double lag, double tilt) {
    const scope trying = scope_begin();
    attempt tried = {.lag = lag, .tilt = tilt};
    double *left = NEW(double, in->clues.count);
    double explained = 0;
    double unexplained = 0;
    for (size_t f = 0; f < in->force->width; f++) {
        shift_force(in, f, &tried, left);
        explained += remove_fit(&in->clues, left);
        for (size_t b = 0; b < in->starts.count; b++) {
            double sum = 0;
            double squares = 0;
            for (size_t r = b * BLOCK; r < (b + 1) * BLOCK; r++) {
                sum += left[r];
                squares += left[r] * left[r];
            }
            tried.block_costs[b] += squares - sum * sum / BLOCK;
            unexplained += squares;
        }
    }
    const double least = 1e-6 * (explained + unexplained) / (double)in->starts.count + 1e-300;
    for (size_t b = 0; b < in->starts.count; b++) {
        tried.block_costs[b] = log(tried.block_costs[b] + least);
        tried.cost += tried.block_costs[b];
    }
    tried.explained = explained / (explained + unexplained + 1e-300);
    scope_end(trying);
    return tried;
}

/* For each block, whole lag, force and clue, in that order: the sum of their products. */
static float *products_by_lag(const overlap *in) {
    const size_t lags = (size_t)(2 * in->reach + 1);
    const size_t clues = in->clues.width;
    const size_t forces = in->force->width;
    float *products = NEW(float, in->starts.count *lags *forces *clues);
    float *sums = NEW(float, lags *forces);
    float *near = NEW(float, (lags + BLOCK) * forces);
    for (size_t b = 0; b < in->starts.count; b++) {
        const size_t first = (size_t)((long)in->starts.items[b] + in->centre - in->reach);
        for (size_t i = 0; i < (lags + BLOCK) * forces; i++) {
            near[i] = (float)in->force->values[first * forces + i];
        }
        for (size_t c = 2; c < clues; c++) {
            memset(sums, 0, lags * forces * sizeof *sums);
            for (size_t r = 0; r < BLOCK; r++) {
                const float clue = (float)in->clues.values[(b * BLOCK + r) * clues + c];
                for (size_t i = 0; i < lags * forces; i++) {
                    sums[i] += clue * near[r * forces + i];
                }
            }
            for (size_t i = 0; i < lags * forces; i++) {
                products[(b * lags * forces + i) * clues + c] = sums[i];
            }
        }
    }
    return products;
}

/* What the clues explain at each whole lag from -half to half, with one tilt. */
static void scan_lags(const overlap *in, const float *products, double tilt, long half,
                      double *explained) {
    const size_t pairs = in->force->width * in->clues.width;
    const size_t count = (size_t)(2 * half + 1) * pairs;
    float *sums = NEW(float, count);
    for (size_t b = 0; b < in->starts.count; b++) {
        const long first = lround(block_lag(in, b, (double)-half, tilt)) + in->reach;
        const float *own = &products[(b * (size_t)(2 * in->reach + 1) + (size_t)first) * pairs];
        for (size_t i = 0; i < count; i++) {
            sums[i] += own[i];
        }
    }
    for (size_t lag = 0; lag < (size_t)(2 * half + 1); lag++) {
        explained[lag] = 0;
        for (size_t i = lag * pairs; i < (lag + 1) * pairs; i++) {
            explained[lag] += (double)sums[i] * (double)sums[i];
        }
    }
    release(sums);
}

static size_t highest(const double *values, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        best = values[i] > values[best] ? i : best;
    }
    return best;
}

static double best_tilt(const overlap *in, const float *products, long half) {
    double *explained = NEW(double, (size_t)(2 * half + 1));
    const long most = lround(MOST_DRIFT * in->span / 2);
    double best = 0;
    double tilt = 0;
    for (long step = -most; step <= most; step++) {
        scan_lags(in, products, 2 * (double)step, half, explained);
        const double score = explained[highest(explained, (size_t)(2 * half + 1))];
        if (score > best) {
            best = score;
            tilt = 2 * (double)step;
        }
    }
    return tilt;
}

/* The best of a step each way along a direction, and the foot of the parabola through them. */
static attempt descend(const overlap *in, const attempt *from, double lag_step, double tilt_step) {
    const attempt before = try_lag(in, from->lag - lag_step, from->tilt - tilt_step);
    const attempt after = try_lag(in, from->lag + lag_step, from->tilt + tilt_step);
    const double bend = fmax(before.cost + after.cost - 2 * from->cost, 1e-12);
    const double steps = fmax(-2, fmin((before.cost - after.cost) / (2 * bend), 2));
    const attempt foot = try_lag(in, from->lag + steps * lag_step, from->tilt + steps * tilt_step);
    const attempt *best = before.cost < from->cost ? &before : from;
    best = after.cost < best->cost ? &after : best;
    return foot.cost < best->cost ? foot : *best;
}

static attempt polish(const overlap *in, attempt best, bool finds_tilt) {
    for (int round = 0; round < (finds_tilt ? 2 : 1) * POLISH_ROUNDS; round++) {
        const double step = pow(0.6, round);
        best = descend(in, &best, step / 2, 0);
        if (finds_tilt) {
            best = descend(in, &best, 0, step);
        }
    }
    return best;
}

/* By how many standard errors `a` fits better than `b`, block for block. */
static double lead_of(const overlap *in, const attempt *a, const attempt *b) {
    moments gains = {0};
    for (size_t i = 0; i < in->starts.count; i++) {
        moments_add(&gains, b->block_costs[i] - a->block_costs[i]);
    }
    return gains.mean * sqrt(gains.count) / (moments_deviation(gains) + 1e-9);
}

static int by_cost(const void *a, const void *b) {
    const double difference = ((const attempt *)a)->cost - ((const attempt *)b)->cost;
    return (difference > 0) - (difference < 0);
}

/* Polishes the highest peaks of a scan, and sorts them. Returns how many there are. */
static size_t try_peaks(const overlap *in, const double *explained, long half, double tilt,
                        attempt *peaks) {
    const size_t lags = (size_t)(2 * half + 1);
    double *heights = NEW(double, lags);
    for (size_t i = 1; i + 1 < lags; i++) {
        const bool is_peak = explained[i] >= fmax(explained[i - 1], explained[i + 1]);
        heights[i] = is_peak ? explained[i] : 0;
    }
    size_t count = 0;
    for (size_t at = highest(explained, lags); count == 0 || heights[at] > 0;
         at = highest(heights, lags)) {
        heights[at] = 0;
        peaks[count++] = polish(in, try_lag(in, (double)at - (double)half, tilt), false);
        if (count == MOST_PEAKS) {
            break;
        }
    }
    qsort(peaks, count, sizeof *peaks, by_cost);
    return count;
}

/* The best peak that agrees with the rough offset, unless the first is surely better. */
static const attempt *choose_tooth(const overlap *in, const attempt *peaks, size_t count) {
    for (const attempt *one = peaks; one < peaks + count; one++) {
        if (fabs(one->lag) <= ROUGH_DOUBT_S * in->clues.rate_hz && lead_of(in, peaks, one) < SURE) {
            return one;
        }
    }
    return peaks;
}

match fine_match(const grid *clues, const grid *force, clock_link rough) {
    const scope matching = scope_begin();
    const double rate_hz = clues->rate_hz;
    const overlap both = find_overlap(clues, force, rough);
    match found = {.overlap_s = both.span / rate_hz};
    if (found.overlap_s > 0) {
        const bool finds_tilt = isnan(rough.drift) && found.overlap_s >= LEAST_DRIFT_SPAN_S;
        const long half = lround(REACH_S * rate_hz);
        const float *products = products_by_lag(&both);
        double tilt = isnan(rough.drift) ? 0 : rough.drift * both.span;
        tilt = finds_tilt ? best_tilt(&both, products, half) : tilt;
        double *explained = NEW(double, (size_t)(2 * half + 1));
        scan_lags(&both, products, tilt, half, explained);
        attempt *peaks = NEW(attempt, MOST_PEAKS);
        const size_t count = try_peaks(&both, explained, half, tilt, peaks);
        attempt best = *choose_tooth(&both, peaks, count);
        for (size_t i = count; i-- > 0;) {
            if (fabs(peaks[i].lag - best.lag) > 2) {
                found.rival_s = (peaks[i].lag - best.lag) / rate_hz;
                found.lead = lead_of(&both, &best, &peaks[i]);
            }
        }
        if (finds_tilt) {
            const attempt level = polish(&both, try_lag(&both, best.lag, 0), false);
            best = polish(&both, best, true);
            best = lead_of(&both, &best, &level) > SURE ? best : level;
        }
        found.explained = best.explained;
        found.link.drift = best.tilt / both.span;
        found.link.offset_s =
            ((double)both.centre + best.lag - found.link.drift * both.middle) / rate_hz;
    }
    scope_end(matching);
    return found;
}
