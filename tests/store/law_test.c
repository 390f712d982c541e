#include "base/random.h"
#include "maths/student.h"
#include "store/law.h"
#include "support/support.h"

SUITE(store_law);

static const double truth[LAW_TERMS] = {2156, 0.906, 0.787, -0.04};

static stored_cut cut_at(double depth, double feed, double speed) {
    const double force =
        truth[0] * pow(depth, truth[1]) * pow(feed, truth[2]) * pow(speed, truth[3]);
    return (stored_cut){.values = {depth, feed, speed, force}, .uncertainty = force / 100};
}

static stored_cut noisy_cut(generator *from, double noise) {
    const double depth = random_uniform(from, 0.5, 4);
    const double feed = random_uniform(from, 0.1, 0.5);
    stored_cut cut = cut_at(depth, feed, random_uniform(from, 100, 350));
    cut.values[CUT_FORCE] *= exp(noise * random_normal(from));
    return cut;
}

static stored_cuts noisy_cuts(generator *from, size_t count, double noise) {
    stored_cuts cuts = {0};
    while (cuts.count < count) {
        APPEND(cuts.items, cuts.count) = noisy_cut(from, noise);
    }
    return cuts;
}

Test(store_law, the_coverage_factor_matches_table_g2_of_the_gum) {
    const double table[][2] = {{1, 13.97}, {2, 4.53}, {3, 3.31}, {5, 2.65}, {10, 2.28}, {50, 2.05}};
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        assert_near(student_factor((size_t)table[i][0]), table[i][1], 0.005);
    }
}

static void check_coverage(size_t dynamometer_cuts, size_t current_cuts) {
    enum { SEEDS = 1000 };
    double covered[LAW_TERMS + 1] = {0};
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        generator random = {seed};
        stored_cuts cuts = noisy_cuts(&random, dynamometer_cuts, 0.05);
        for (size_t i = 0; i < current_cuts; i++) {
            stored_cut cut = noisy_cut(&random, hypot(0.05, 0.15));
            cut.uncertainty = 0.3 * cut.values[CUT_FORCE];
            APPEND(cuts.items, cuts.count) = cut;
        }
        const force_law law = law_fit(cuts, NULL);
        for (size_t i = 0; i < LAW_TERMS; i++) {
            const banded term = law_coefficient(&law, i);
            covered[i] += term.low <= truth[i] && truth[i] <= term.high;
        }
        const stored_cut next = noisy_cut(&random, 0.05);
        const banded force = law_force(&law, next.values);
        covered[LAW_TERMS] +=
            force.low <= next.values[CUT_FORCE] && next.values[CUT_FORCE] <= force.high;
    }
    for (size_t i = 0; i <= LAW_TERMS; i++) {
        assert_near(covered[i] / SEEDS, 0.95, 0.03);
    }
}

Test(store_law, bands_cover_95_percent_with_143_cuts) {
    check_coverage(143, 0);
}

Test(store_law, bands_cover_95_percent_with_7_cuts) {
    check_coverage(7, 0);
}

Test(store_law, bands_cover_95_percent_with_cuts_from_both_sources) {
    check_coverage(20, 40);
}

Test(store_law, an_uncertain_cut_weighs_little) {
    stored_cuts cuts = noisy_cuts(&(generator){1}, 12, 0);
    cuts.items[0].values[CUT_FORCE] *= 1.5;
    cuts.items[0].uncertainty = cuts.items[0].values[CUT_FORCE];
    const force_law law = law_fit(cuts, NULL);
    for (size_t i = 0; i < LAW_TERMS; i++) {
        assert_near(law_coefficient(&law, i).value, truth[i], 1e-3 * fmax(1, truth[i]));
    }
}

Test(store_law, repeats_of_one_cut_give_the_textbook_prediction_interval) {
    stored_cut repeats[] = {cut_at(2, 0.2, 200), cut_at(2, 0.2, 200), cut_at(2, 0.2, 200)};
    repeats[0].values[CUT_FORCE] *= exp(0.1);
    repeats[2].values[CUT_FORCE] *= exp(-0.1);
    const force_law law = law_fit((stored_cuts){repeats, 3}, NULL);
    const banded force = law_force(&law, repeats[1].values);
    assert_near(force.value, repeats[1].values[CUT_FORCE], 0.1);
    assert_near(log(force.high / force.value), 4.527 * 0.1 * sqrt(1 + 1.0 / 3), 1e-3);
    const force_law single = law_fit((stored_cuts){repeats, 1}, NULL);
    cr_assert(isnan(law_force(&single, repeats[1].values).uncertainty));
}

Test(store_law, factors_that_stay_or_move_together_get_no_exponent) {
    stored_cuts fixed = {0};
    stored_cuts together = {0};
    for (int i = 1; i <= 8; i++) {
        APPEND(fixed.items, fixed.count) = cut_at(1 + i % 3, 0.05 * i, 200 + 0.1 * (i % 2));
        APPEND(together.items, together.count) = cut_at(0.5 * i, 0.05 * i, 100 + 50 * (i % 3));
    }
    force_law law = law_fit(fixed, NULL);
    assert_contains(law_caveat(&law, CUT_SPEED), "speed never varied");
    cr_assert(!law_caveat(&law, CUT_DEPTH) && !law_caveat(&law, CUT_FEED));
    assert_near(law.terms[2], truth[2], 1e-4);

    law = law_fit(together, NULL);
    assert_contains(law_caveat(&law, CUT_DEPTH), "only together");
    assert_contains(law_caveat(&law, CUT_FEED), "only together");
    assert_near(law_coefficient(&law, 3).value, truth[3], 1e-6);
    const stored_cut on_line = cut_at(2.2, 0.22, 150);
    assert_near(law_force(&law, on_line.values).value, on_line.values[CUT_FORCE], 1e-3);
    const banded off_line = law_force(&law, (double[]){4, 0.1, 150});
    cr_assert(off_line.uncertainty > 0.2 * off_line.value);
}

Test(store_law, any_factor_that_barely_varied_is_assumed_and_the_band_still_covers) {
    enum { SEEDS = 600 };
    double covered = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        generator random = {seed};
        const size_t narrow = seed % FACTOR_COUNT;
        stored_cuts cuts = noisy_cuts(&random, 13, 0);
        const stored_cut first = cuts.items[0];
        for (size_t i = 0; i < cuts.count; i++) {
            double *values = cuts.items[i].values;
            values[narrow] = first.values[narrow] * (i % 2 ? 1.015 : 0.985);
            cuts.items[i] = cut_at(values[0], values[1], values[2]);
            values[CUT_FORCE] *= exp(0.05 * random_normal(&random));
        }
        const double *next = cuts.items[--cuts.count].values;
        const force_law law = law_fit(cuts, NULL);
        cr_assert(law_coefficient(&law, 1 + narrow).uncertainty <= 0.5);
        const banded force = law_force(&law, next);
        covered += force.low <= next[CUT_FORCE] && next[CUT_FORCE] <= force.high;
    }
    assert_near(covered / SEEDS, 0.95, 0.03);
}

Test(store_law, the_largest_feed_puts_the_top_of_the_band_on_the_limit) {
    const force_law law = law_fit(noisy_cuts(&(generator){2}, 30, 0.05), NULL);
    const double feed = law_largest_feed(&law, 2, 200, 1200);
    assert_near(law_force(&law, (double[]){2, feed, 200}).high, 1200, 1e-3);
    cr_assert(isnan(law_largest_feed(&law, 2, 200, 1)));
    const force_law supplied = law_supplied((double[]){1000, 1, 0.5, 0});
    assert_near(law_largest_feed(&supplied, 2, 200, 1000), 0.25, 1e-8);
}
