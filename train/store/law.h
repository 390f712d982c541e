/* F = K d^a f^b v^c, fitted in logarithms. docs/reference/database.md gives the method. */
#ifndef KERF_STORE_LAW_H
#define KERF_STORE_LAW_H

#include "store/cut.h"

enum { LAW_TERMS = 1 + FACTOR_COUNT };

static const char *const law_term_names[LAW_TERMS] = {"K", "a", "b", "c"};

typedef enum {
    EXPONENT_FITTED,
    EXPONENT_NEVER_VARIED,
    EXPONENT_VARIED_TOO_LITTLE,
    EXPONENT_CONFOUNDED
} exponent_origin;

typedef struct {
    size_t cut_count;
    double terms[LAW_TERMS]; /* ln K, a, b, c */
    /* These two are in logarithms, times the square of the coverage factor. NAN where unknown. */
    double covariance[LAW_TERMS][LAW_TERMS];
    double cut_variance; /* of one more cut about the law */
    exponent_origin origins[FACTOR_COUNT];
    double least[FACTOR_COUNT], most[FACTOR_COUNT];
} force_law;

/* At k = 2. `uncertainty` is half the width of the band, which may lie unevenly about `value`. */
typedef struct {
    double value, uncertainty, low, high;
} banded;

/* From K, a, b and c. It has no band. */
force_law law_supplied(const double coefficients[LAW_TERMS]);

/* Needs one cut at least. What the cuts cannot tell comes from the exponents of `assumed`, or
 * from typical ones where that is NULL. */
force_law law_fit(stored_cuts cuts, const force_law *assumed);

/* K, a, b or c. */
banded law_coefficient(const force_law *of, size_t term);

/* In N, for one new cut. */
banded law_force(const force_law *of, const double factors[FACTOR_COUNT]);

/* Half the band of one cut about the law, as a share of its force. */
double law_scatter(const force_law *of);

/* Whether the value is outside the range that the cuts cover. */
bool law_extrapolates(const force_law *of, size_t factor, double value);

/* Why a factor has no exponent from the data, or NULL where it has one. */
const char *law_caveat(const force_law *of, size_t factor);

#define LEAST_FEED 0.001 /* mm/rev */
#define MOST_FEED 10.0

/* The largest feed in that range at which the top of the band, or the force where there is no
 * band, is within `limit`. NAN for none. */
double law_largest_feed(const force_law *of, double depth, double speed, double limit);

#endif
