#include "report/frequency.h"

#include <math.h>

enum { LINE_REACH = 2 }; /* bins to each side, under a Hann window */

#define LINE_PROMINENCE 10.0  /* over the bins beside it */
#define LEAST_SHARE 0.002     /* of the force's power, for a line or a band to count */
#define BAND_WIDTH_SHARE 0.12 /* a sixth of an octave */

static double power_in(const spectrum *of, size_t first, size_t end) {
    double sum = 0;
    for (size_t k = first; k < MIN(end, of->bin_count); k++) {
        sum += of->power[k];
    }
    return sum;
}

static double power_around(const spectrum *of, size_t bin) {
    return power_in(of, bin - LINE_REACH, bin + LINE_REACH + 1);
}

/* 0 where the bin is not the top of a line. */
static double line_power(const spectrum *of, size_t bin) {
    const double *at = &of->power[bin];
    const double beside = fmax(at[-LINE_REACH - 1], at[LINE_REACH + 1]);
    const bool is_top = at[0] >= at[-1] && at[0] > at[1] && at[0] > LINE_PROMINENCE * beside;
    return is_top ? power_around(of, bin) : 0;
}

static double line_centre_hz(const spectrum *of, size_t bin) {
    double moment = 0;
    for (size_t k = bin - LINE_REACH; k <= bin + LINE_REACH; k++) {
        moment += (double)k * of->power[k];
    }
    return of->bin_hz * moment / power_around(of, bin);
}

double frequency_of_teeth(const spectrum *force) {
    const size_t first = LINE_REACH + 2;
    const size_t end = force->bin_count - LINE_REACH - 1;
    double strongest = 0;
    for (size_t k = first; k < end; k++) {
        strongest = fmax(strongest, line_power(force, k));
    }
    /* In a light cut, the harmonics are about as strong as the tooth passing itself. */
    const double least = fmax(strongest / 2, LEAST_SHARE * power_in(force, 0, force->bin_count));
    for (size_t k = first; k < end; k++) {
        if (line_power(force, k) > least) {
            return line_centre_hz(force, k);
        }
    }
    return NAN;
}

bandwidth frequency_bandwidth(const spectrum *force, const spectrum *error) {
    const double least = LEAST_SHARE * power_in(force, 0, force->bin_count);
    bandwidth found = {NAN, NAN};
    double lead = 0; /* half the force's power less the error's, above followed_hz */
    for (size_t first = 1, end = 0; first < force->bin_count; first = end) {
        end = first + 1 + (size_t)(BAND_WIDTH_SHARE * (double)first);
        const double power = power_in(force, first, end);
        if (power <= least) {
            continue;
        }
        lead += power / 2 - power_in(error, first, end);
        if (lead >= 0) {
            found = (bandwidth){force->bin_hz * (double)(MIN(end, force->bin_count) - 1), NAN};
            lead = 0;
        } else if (isnan(found.lost_hz)) {
            found.lost_hz = force->bin_hz * (double)first;
        }
    }
    return found;
}
