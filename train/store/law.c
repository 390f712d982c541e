#include "store/law.h"

#include "base/text.h"

#include <math.h>

force_law law_supplied(const double coefficients[LAW_TERMS]) {
    return (force_law){
        .terms = {log(coefficients[0]), coefficients[1], coefficients[2], coefficients[3]},
        .cut_variance = NAN};
}

static banded from_logarithm(double centre, double variance) {
    const double half = sqrt(variance);
    return (banded){exp(centre), exp(centre) * sinh(half), exp(centre - half), exp(centre + half)};
}

banded law_coefficient(const force_law *of, size_t term) {
    const double value = of->terms[term];
    const double variance = of->covariance[term][term];
    const double half = sqrt(variance);
    return term ? (banded){value, half, value - half, value + half}
                : from_logarithm(value, variance);
}

banded law_force(const force_law *of, const double factors[FACTOR_COUNT]) {
    const double row[LAW_TERMS] = {1, log(factors[0]), log(factors[1]), log(factors[2])};
    double centre = 0;
    double variance = of->cut_variance;
    for (size_t i = 0; i < LAW_TERMS; i++) {
        centre += of->terms[i] * row[i];
        for (size_t j = 0; j < LAW_TERMS; j++) {
            variance += row[i] * of->covariance[i][j] * row[j];
        }
    }
    return from_logarithm(centre, variance);
}

double law_scatter(const force_law *of) {
    return sinh(sqrt(of->cut_variance));
}

bool law_extrapolates(const force_law *of, size_t factor, double value) {
    const double rounding = 1e-6;
    return value < of->least[factor] * (1 - rounding) || value > of->most[factor] * (1 + rounding);
}

const char *law_caveat(const force_law *of, size_t factor) {
    if (of->origins[factor] == EXPONENT_FITTED) {
        return NULL;
    }
    static const char *const reasons[] = {
        [EXPONENT_NEVER_VARIED] = "never varied",
        [EXPONENT_VARIED_TOO_LITTLE] = "varied too little for the number and scatter of the cuts",
        [EXPONENT_CONFOUNDED] = "varied only together with another factor",
    };
    const double exponent = round(100 * of->terms[1 + factor]) / 100 + 0.0; /* never -0 */
    return text_format("%s %s, so it gets no exponent from the data; %s = %.3g is assumed",
                       cut_names[factor], reasons[of->origins[factor]], law_term_names[1 + factor],
                       exponent);
}

static bool is_within(const force_law *of, double depth, double feed, double speed, double limit) {
    const banded force = law_force(of, (double[]){depth, feed, speed});
    return (isnan(force.high) ? force.value : force.high) <= limit;
}

double law_largest_feed(const force_law *of, double depth, double speed, double limit) {
    /* The band widens away from the learnt feeds, so its top need not rise with the feed. */
    double over = MOST_FEED;
    double within = MOST_FEED;
    while (!is_within(of, depth, within, speed, limit)) {
        if (within <= LEAST_FEED) {
            return NAN;
        }
        over = within;
        within = fmax(0.99 * within, LEAST_FEED);
    }
    for (int i = 0; i < 24; i++) {
        const double middle = (within + over) / 2;
        *(is_within(of, depth, middle, speed, limit) ? &within : &over) = middle;
    }
    return within;
}
