#include "pairing/align.h"

#include "base/notice.h"
#include "base/text.h"
#include "maths/spectrum.h"
#include "maths/statistics.h"
#include "pairing/coarse.h"

#include <math.h>

enum { MOST_AXES = 6, MOST_INPUTS = 16, SPECTRUM_WINDOW = 512 };
#define MOST_RATE_HZ 1000.0
#define LEAST_FILTER_HZ 100.0
#define LEAST_TOOTH_HZ 10.0
#define LEAST_EXPLAINED 0.5
#define LEAST_LIKENESS 0.4
#define CLEAR_LIKENESS 0.7 /* enough to choose among teeth that look alike */
/* A match that leaves less than this much more unexplained is a rival. */
#define CLOSE_MISFIT 1.25
#define LEAST_LEAD 2.0 /* standard errors */
#define ADVICE "If you know the offset, give it in seconds"

/* Central differences, which delay nothing. */
static void differentiate(const series *in, size_t from, size_t to) {
    double *rates = NEW(double, in->count);
    for (size_t s = 0, first = 0; s < in->ends.count; first = in->ends.items[s++]) {
        const size_t last = in->ends.items[s] - 1;
        for (size_t r = first; r <= last && first < last; r++) {
            const size_t before = r > first ? r - 1 : r;
            const size_t after = MIN(r + 1, last);
            const double rise =
                in->values[after * in->width + from] - in->values[before * in->width + from];
            rates[r] = rise / (double)(after - before) * in->rate_hz;
        }
    }
    for (size_t r = 0; r < in->count; r++) {
        in->values[r * in->width + to] = rates[r];
    }
    release(rates);
}

/* The sign of a velocity, eased through rest, as friction has it. */
static void find_direction(const series *in, size_t from, size_t to) {
    double *speeds = NEW(double, in->count);
    for (size_t r = 0; r < in->count; r++) {
        speeds[r] = fabs(in->values[r * in->width + from]);
    }
    const double rest = 0.05 * quantile(speeds, in->count, 0.95) + 1e-300;
    for (size_t r = 0; r < in->count; r++) {
        in->values[r * in->width + to] = tanh(in->values[r * in->width + from] / rest);
    }
    release(speeds);
}

/* A drive's velocity is the travel since the last row, and so half a row late. */
static void advance_half_a_row(const series *in, size_t channel) {
    for (size_t s = 0, first = 0; s < in->ends.count; first = in->ends.items[s++]) {
        for (size_t r = first; r + 1 < in->ends.items[s]; r++) {
            double *value = &in->values[r * in->width + channel];
            *value = (*value + value[in->width]) / 2;
        }
    }
}

/* The terms of each axis's balance of forces: the inputs, then acceleration and direction. */
static series clues_of(const config *rules, const series *drive) {
    const size_t inputs = MIN(rules->input_count - rules->extra_count, MOST_INPUTS);
    size_t axes = 0;
    while (axes < MIN(rules->axis_count, MOST_AXES) && rules->axes[axes].velocity < inputs) {
        axes++;
    }
    series clues = *drive;
    clues.width = inputs + 2 * axes;
    clues.values = NEW(double, clues.count *clues.width);
    for (size_t i = 0; i < inputs; i++) {
        for (size_t r = 0; r < clues.count; r++) {
            clues.values[r * clues.width + i] = drive->values[r * drive->width + i];
        }
        if (rules->signals[i].is_position) {
            differentiate(&clues, i, i);
        }
    }
    for (size_t a = 0; a < axes; a++) {
        if (!rules->signals[rules->axes[a].velocity].is_position) {
            advance_half_a_row(&clues, rules->axes[a].velocity);
        }
        differentiate(&clues, rules->axes[a].velocity, inputs + 2 * a);
        find_direction(&clues, rules->axes[a].velocity, inputs + 2 * a + 1);
    }
    return clues;
}

/* The rate to filter for: one that just keeps the force's strongest ripple. Anything faster adds
 * the encoder's noise to the acceleration, and the fit then trades inertia for delay. */
static double filter_rate(const series *force, double rate_hz) {
    const scope measuring = scope_begin();
    const grid even = series_grid(force, rate_hz, rate_hz);
    spectrum found = spectrum_new(SPECTRUM_WINDOW, rate_hz);
    double *run = NEW(double, even.count + 1);
    for (size_t c = 0; c < even.width; c++) {
        for (size_t r = 0, count = 0; r <= even.count; r++) {
            run[count] = r < even.count ? even.values[r * even.width + c] : NAN;
            if (isnan(run[count++])) {
                spectrum_add(&found, run, count - 1);
                count = 0;
            }
        }
    }
    size_t peak = found.bin_count - 1;
    for (size_t bin = peak; (double)bin * found.bin_hz >= LEAST_TOOTH_HZ; bin--) {
        peak = found.power[bin] >= found.power[peak] ? bin : peak;
    }
    scope_end(measuring);
    return fmin(fmax(2.8 * (double)peak * found.bin_hz, LEAST_FILTER_HZ), rate_hz / 2);
}

typedef struct {
    guesses rough;
    match items[MOST_GUESSES];
    const char *names; /* of the two files, as a message starts */
    double origins_s;  /* turns an offset between origins into one between stamps */
} contest;

/* A short overlap is easily fitted, so the offsets that overlap far less than another are out. */
static bool is_long_enough(const contest *all, const match *one) {
    for (size_t i = 0; i < all->rough.count; i++) {
        const match *other = &all->items[i];
        if (other->explained >= LEAST_EXPLAINED && one->overlap_s < 0.7 * other->overlap_s) {
            return false;
        }
    }
    return one->overlap_s > 0;
}

static const match *best_but(const contest *all, const match *taken) {
    const match *best = NULL;
    for (const match *one = all->items; one < all->items + all->rough.count; one++) {
        if (one != taken && is_long_enough(all, one) &&
            (!best || one->explained > best->explained)) {
            best = one;
        }
    }
    return best;
}

static bool has_close_tooth(const match *one) {
    return one->rival_s != 0 && one->lead < LEAST_LEAD;
}

static const match *choose(const contest *all) {
    const match *best = best_but(all, NULL);
    if (!best) {
        fail("%s: do not match: they are too short, or nothing in them changes. " ADVICE,
             all->names);
    }
    if (best->explained < LEAST_EXPLAINED) {
        fail("%s: do not match: at the best offset the drive's signals explain only %.0f %% of the "
             "force. Are they of one cut, and are their units of time right? " ADVICE,
             all->names, 100 * best->explained);
    }
    const double likeness = all->rough.likeness[best - all->items];
    if (likeness < LEAST_LIKENESS) {
        fail("%s: do not match: at the best offset only %.0f %% of the force's entries, exits and "
             "other changes show in the drive's signals. Are they of one cut? " ADVICE,
             all->names, 100 * likeness);
    }
    if (has_close_tooth(best) && likeness < CLEAR_LIKENESS) {
        fail("%s: the offset is ambiguous: the teeth look alike, and no clear change tells them "
             "apart. Record the tool's entry or exit in both. " ADVICE,
             all->names);
    }
    const match *second = best_but(all, best);
    if (second && 1 - second->explained < CLOSE_MISFIT * (1 - best->explained) + 1e-3) {
        fail("%s: the offset is ambiguous: %.4f s and %.4f s fit about as well. Record the tool's "
             "entry or exit in both. " ADVICE,
             all->names, all->origins_s + best->link.offset_s,
             all->origins_s + second->link.offset_s);
    }
    return best;
}

static void report(const contest *all, const match *best) {
    buffer text = {0};
    buffer_print(&text, "%s: offset %.5f s, drift %.1f ppm. ", all->names,
                 all->origins_s + best->link.offset_s, 1e6 * best->link.drift);
    buffer_print(
        &text,
        "Over %.1f s the drive's signals explain %.0f %% of the force and %.0f %% of its changes",
        best->overlap_s, 100 * best->explained, 100 * all->rough.likeness[best - all->items]);
    if (best->rival_s != 0 && best->lead >= LEAST_LEAD) {
        buffer_print(&text, "; the next best match, %.1f ms away, is %.1f standard errors worse",
                     1e3 * fabs(best->rival_s), best->lead);
    }
    notice("%s", text.bytes);
    if (has_close_tooth(best)) {
        notice("%s: a shift of %.1f ms, by whole teeth, fits the ripple as well. The tool's entry "
               "and exit decided; to check, see that they line up in `kerf eval --report`",
               all->names, 1e3 * fabs(best->rival_s));
    }
}

clock_link align_clocks(const config *rules, const series *drive, const series *force,
                        double drift) {
    const scope aligning = scope_begin();
    const series clues = clues_of(rules, drive);
    const double rate_hz = fmin(MOST_RATE_HZ, fmin(drive->rate_hz, force->rate_hz));
    const double for_hz = filter_rate(force, rate_hz);
    const grid fine_clues = series_grid(&clues, rate_hz, for_hz);
    const grid fine_force = series_grid(force, rate_hz, for_hz);
    const guesses rough = coarse_offsets(&fine_clues, &fine_force);
    contest all = {.rough = rough,
                   .names = text_format("%s and %s", drive->path, force->path),
                   .origins_s = force->origin_s - drive->origin_s};
    for (size_t i = 0; i < rough.count; i++) {
        all.items[i] = fine_match(&fine_clues, &fine_force, (clock_link){rough.offset_s[i], drift});
    }
    const match *best = choose(&all);
    report(&all, best);
    scope_end(aligning);
    return best->link;
}
