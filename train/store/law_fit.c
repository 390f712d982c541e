/* The fit runs along the principal directions of the cuts' log factors. A direction in which the
 * cuts do not differ is left out, which covers a fixed factor and factors that move together.
 * So is one in which they differ too little to give a useful slope. */
#include "store/law.h"

#include "maths/student.h"

#include <lapacke.h>
#include <math.h>
#include <string.h>

/* Within 1 % of the mean, a factor shows only rounding or a sensor's noise. */
static const double least_variation = 0.01;
/* An exponent counts as fitted while less than this share of it is assumed. */
static const double most_assumed_share = 0.05;
/* A weak direction leans a little towards the other factors by chance, so it may take more. */
static const double most_weak_share = 0.35;
/* From this share on, the directions left out are a factor's own, not a mix of factors. */
static const double least_own_share = 0.9;
/* Real exponents lie between about 0 and 1, so a wider band than this, at k = 2, tells nothing. */
static const double most_useful_uncertainty = 0.5;
static const double typical_exponents[FACTOR_COUNT] = {1, 0.75, 0};
static const double assumed_uncertainty = 0.3; /* of an exponent, at k = 2 */

/* Each direction is a combination of (1, ln d, ln f, ln v). The constant comes first. */
typedef struct {
    double varied[LAW_TERMS][LAW_TERMS];
    size_t varied_count;
    double fixed[FACTOR_COUNT][LAW_TERMS];
    size_t fixed_count;
    size_t weak_count; /* the last of `fixed`: the cuts differ along them, but too little */
} directions;

typedef struct {
    double logs[LAW_TERMS];  /* 1, ln d, ln f, ln v */
    double along[LAW_TERMS]; /* the same, along each varied direction */
    double rest;             /* ln F, less what the assumed exponents give */
    double variance;         /* of ln F, as stated */
} log_cut;

typedef struct {
    log_cut *cuts;
    size_t count;
    directions axes;
} log_table;

typedef struct {
    double slopes[LAW_TERMS];
    double covariance[LAW_TERMS][LAW_TERMS];
    double weights, squared_weights; /* sums */
    double excess;                   /* positive where the residuals call for more scatter */
} weighted_fit;

static double dot(const double a[LAW_TERMS], const double b[LAW_TERMS]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

static log_table take_logarithms(stored_cuts cuts, const double assumed[LAW_TERMS]) {
    log_table table = {.cuts = NEW(log_cut, cuts.count), .count = cuts.count};
    for (size_t i = 0; i < cuts.count; i++) {
        const double *values = cuts.items[i].values;
        const double relative = cuts.items[i].uncertainty / 2 / values[CUT_FORCE];
        log_cut *cut = &table.cuts[i];
        /* The bounds keep the normal equations well conditioned. */
        *cut = (log_cut){.logs = {1, log(values[0]), log(values[1]), log(values[2])},
                         .variance = fmin(fmax(relative * relative, 1e-8), 1e2)};
        cut->rest = log(values[CUT_FORCE]) - dot(cut->logs, assumed);
    }
    return table;
}

static bool varies_along(const log_table *table, const double direction[LAW_TERMS]) {
    for (size_t i = 0; i < table->count; i++) {
        if (fabs(dot(table->cuts[i].logs, direction)) > least_variation) {
            return true;
        }
    }
    return false;
}

static directions find_directions(const log_table *table) {
    double mean[LAW_TERMS] = {0};
    for (size_t i = 0; i < table->count; i++) {
        for (size_t j = 0; j < LAW_TERMS; j++) {
            mean[j] += table->cuts[i].logs[j] / (double)table->count;
        }
    }
    double vectors[FACTOR_COUNT][FACTOR_COUNT] = {{0}};
    for (size_t i = 0; i < table->count; i++) {
        const double *logs = table->cuts[i].logs;
        for (size_t j = 1; j < LAW_TERMS; j++) {
            for (size_t k = 1; k < LAW_TERMS; k++) {
                vectors[j - 1][k - 1] += (logs[j] - mean[j]) * (logs[k] - mean[k]);
            }
        }
    }
    double spreads[FACTOR_COUNT];
    if (LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'U', FACTOR_COUNT, &vectors[0][0], FACTOR_COUNT,
                      spreads)) {
        fail("the cuts' depths, feeds and speeds cannot be analysed");
    }
    directions axes = {.varied = {{1}}, .varied_count = 1};
    for (size_t j = 0; j < FACTOR_COUNT; j++) {
        double direction[LAW_TERMS] = {0, vectors[j][0], vectors[j][1], vectors[j][2]};
        direction[0] = -dot(direction, mean);
        memcpy(varies_along(table, direction) ? axes.varied[axes.varied_count++]
                                              : axes.fixed[axes.fixed_count++],
               direction, sizeof direction);
    }
    return axes;
}

/* Each cut weighs 1 / (its own variance + `scatter`). */
static weighted_fit fit_with(const log_table *table, double scatter) {
    double normal[LAW_TERMS][LAW_TERMS] = {{0}};
    double right[LAW_TERMS] = {0};
    weighted_fit fit = {0};
    for (size_t i = 0; i < table->count; i++) {
        const log_cut *cut = &table->cuts[i];
        const double weight = 1 / (cut->variance + scatter);
        for (size_t j = 0; j < LAW_TERMS; j++) {
            right[j] += weight * cut->along[j] * cut->rest;
            for (size_t k = 0; k < LAW_TERMS; k++) {
                normal[j][k] += weight * cut->along[j] * cut->along[k];
            }
        }
        fit.weights += weight;
        fit.squared_weights += weight * weight;
    }
    const lapack_int size = (lapack_int)table->axes.varied_count;
    for (lapack_int j = 0; j < size; j++) {
        fit.covariance[j][j] = 1;
    }
    if (LAPACKE_dposv(LAPACK_COL_MAJOR, 'U', size, size, &normal[0][0], LAW_TERMS,
                      &fit.covariance[0][0], LAW_TERMS)) {
        fail("the cuts' uncertainties differ too much to be weighed against each other");
    }
    for (size_t j = 0; j < LAW_TERMS; j++) {
        fit.slopes[j] = dot(fit.covariance[j], right);
    }
    for (size_t i = 0; i < table->count; i++) {
        const log_cut *cut = &table->cuts[i];
        const double weight = 1 / (cut->variance + scatter);
        const double residual = cut->rest - dot(cut->along, fit.slopes);
        double explained = 0;
        for (size_t j = 0; j < LAW_TERMS; j++) {
            explained += cut->along[j] * dot(fit.covariance[j], cut->along);
        }
        fit.excess += weight * weight * (residual * residual + explained) - weight;
    }
    return fit;
}

/* Restricted maximum likelihood: `excess` is its slope. With equal uncertainties, and residuals
 * that exceed them, this is ordinary least squares. */
static weighted_fit fit_with_best_scatter(const log_table *table) {
    double low = log(1e-12);
    double high = log(1e4);
    for (int i = 0; i < 40 && table->count > table->axes.varied_count; i++) {
        const double middle = (low + high) / 2;
        *(fit_with(table, exp(middle)).excess > 0 ? &low : &high) = middle;
    }
    return fit_with(table, exp(low));
}

/* Moves the least certain direction to the fixed ones, if its slope is of no use. */
static bool drop_weak_direction(log_table *table, const weighted_fit *fit) {
    directions *axes = &table->axes;
    const size_t freedom = table->count - axes->varied_count;
    double widest = pow(most_useful_uncertainty / student_factor(freedom ? freedom : 1), 2);
    size_t weakest = 0;
    for (size_t j = 1; j < axes->varied_count; j++) {
        if (fit->covariance[j][j] > widest) {
            widest = fit->covariance[j][j];
            weakest = j;
        }
    }
    if (!weakest) {
        return false;
    }
    const size_t size = sizeof axes->varied[0];
    memcpy(axes->fixed[axes->fixed_count++], axes->varied[weakest], size);
    axes->weak_count++;
    memmove(axes->varied[weakest], axes->varied[--axes->varied_count], size);
    memset(axes->varied[axes->varied_count], 0, size);
    return true;
}

static weighted_fit fit_useful_directions(log_table *table) {
    weighted_fit fit;
    do {
        for (size_t i = 0; i < table->count; i++) {
            for (size_t j = 0; j < LAW_TERMS; j++) {
                table->cuts[i].along[j] = dot(table->cuts[i].logs, table->axes.varied[j]);
            }
        }
        fit = fit_with_best_scatter(table);
    } while (drop_weak_direction(table, &fit));
    return fit;
}

static void add_product(force_law *to, const double *a, const double *b, double scale) {
    for (size_t j = 0; j < LAW_TERMS; j++) {
        for (size_t k = 0; k < LAW_TERMS; k++) {
            to->covariance[j][k] += scale * a[j] * b[k];
        }
    }
}

static void add_fit(force_law *to, const log_table *table, const weighted_fit *fit) {
    const directions *axes = &table->axes;
    const size_t freedom = table->count - axes->varied_count;
    const double coverage = student_factor(freedom);
    for (size_t j = 0; j < axes->varied_count; j++) {
        for (size_t k = 0; k < LAW_TERMS; k++) {
            to->terms[k] += fit->slopes[j] * axes->varied[j][k];
            add_product(to, axes->varied[j], axes->varied[k],
                        coverage * coverage * fit->covariance[j][k]);
        }
    }
    for (size_t j = 0; j < axes->fixed_count; j++) {
        add_product(to, axes->fixed[j], axes->fixed[j], assumed_uncertainty * assumed_uncertainty);
    }
    /* A new cut scatters like the cuts that carry the weight, and only those tell by how much. */
    const double variance = fit->weights / fit->squared_weights;
    const double carrying = fit->weights * variance / (double)table->count;
    const size_t their_freedom = (size_t)fmax(1, round(carrying * (double)freedom));
    to->cut_variance = freedom ? variance * pow(student_factor(their_freedom), 2) : NAN;
}

/* How much of a factor lies in the first `count` fixed directions, from 0 to 1. */
static double fixed_share(const directions *axes, size_t count, size_t factor) {
    double share = 0;
    for (size_t j = 0; j < count; j++) {
        share = hypot(share, axes->fixed[j][1 + factor]);
    }
    return share;
}

static void describe_factor(force_law *to, stored_cuts cuts, const directions *axes,
                            size_t factor) {
    to->least[factor] = INFINITY;
    for (size_t i = 0; i < cuts.count; i++) {
        to->least[factor] = fmin(to->least[factor], cuts.items[i].values[factor]);
        to->most[factor] = fmax(to->most[factor], cuts.items[i].values[factor]);
    }
    const double share = fixed_share(axes, axes->fixed_count, factor);
    if (share <= most_weak_share &&
        fixed_share(axes, axes->fixed_count - axes->weak_count, factor) <= most_assumed_share) {
        to->origins[factor] = EXPONENT_FITTED;
    } else if (log(to->most[factor] / to->least[factor]) <= 2 * least_variation) {
        to->origins[factor] = EXPONENT_NEVER_VARIED;
    } else {
        to->origins[factor] =
            share >= least_own_share ? EXPONENT_VARIED_TOO_LITTLE : EXPONENT_CONFOUNDED;
    }
}

force_law law_fit(stored_cuts cuts, const force_law *assumed) {
    force_law law = {.cut_count = cuts.count};
    memcpy(law.terms + 1, assumed ? assumed->terms + 1 : typical_exponents,
           sizeof typical_exponents);
    const scope fitting = scope_begin();
    log_table table = take_logarithms(cuts, law.terms);
    table.axes = find_directions(&table);
    const weighted_fit fit = fit_useful_directions(&table);
    add_fit(&law, &table, &fit);
    for (size_t factor = 0; factor < FACTOR_COUNT; factor++) {
        describe_factor(&law, cuts, &table.axes, factor);
    }
    scope_end(fitting);
    return law;
}
