#include "base/random.h"
#include "report/frequency.h"
#include "report/profile.h"
#include "support/support.h"

SUITE(report_figures);

enum { ROWS = 100000, RATE_HZ = 1000 };

static spectrum spectrum_of(const double *samples) {
    spectrum found = spectrum_new(2048, RATE_HZ);
    spectrum_add(&found, samples, ROWS);
    return found;
}

static double *noise(void) {
    generator random = {7};
    double *samples = NEW(double, ROWS);
    for (size_t r = 0; r < ROWS; r++) {
        samples[r] = random_normal(&random);
    }
    return samples;
}

static double *with_sine(double *samples, double amplitude, double hz) {
    for (size_t r = 0; r < ROWS; r++) {
        samples[r] += amplitude * sin(2 * M_PI * hz * (double)r / RATE_HZ);
    }
    return samples;
}

Test(report_figures, tooth_passing_is_not_the_path_the_runout_or_a_harmonic) {
    double *samples = noise();
    spectrum force = spectrum_of(samples);
    cr_assert(isnan(frequency_of_teeth(&force)));
    with_sine(samples, 300, 0.1);
    with_sine(samples, 15, 37.3 / 2);
    with_sine(samples, 100, 37.3);
    force = spectrum_of(with_sine(samples, 110, 2 * 37.3));
    assert_near(frequency_of_teeth(&force), 37.3, 0.02);
}

Test(report_figures, the_bandwidth_of_a_delay_is_where_it_makes_half_the_power) {
    const double *samples = noise();
    double *errors = NEW(double, ROWS);
    for (size_t r = 2; r < ROWS; r++) {
        errors[r] = samples[r - 2] - samples[r];
    }
    const spectrum force = spectrum_of(samples);
    const spectrum error = spectrum_of(errors);
    /* The error's share of the power is 2 - 2 cos(2 pi f delay). */
    const double corner_hz = acos(0.75) / (2 * M_PI * 0.002);
    const bandwidth found = frequency_bandwidth(&force, &error);
    assert_near(found.followed_hz, corner_hz, 0.07 * corner_hz);
    assert_near(found.lost_hz, corner_hz, 0.07 * corner_hz);
    cr_assert(isnan(frequency_bandwidth(&force, &force).followed_hz));
}

Test(report_figures, no_bandwidth_is_claimed_beyond_what_the_force_holds) {
    const spectrum force = spectrum_of(with_sine(noise(), 100, 20));
    const spectrum error = spectrum_of(noise());
    const bandwidth found = frequency_bandwidth(&force, &error);
    assert_near(found.followed_hz, 21.5, 1.5);
    cr_assert(isnan(found.lost_hz));
}

Test(report_figures, reversals_in_both_directions_add_up_and_ripple_averages_out) {
    /* 30 N for 100 ms after each reversal, in its direction, in a file that starts at row 500. */
    reversal turns[] = {{1499, 1501, {1249, 503}, 1}, {2509, 2511, {2259, 503}, -1}};
    double *errors = with_sine(NEW(double, ROWS), 10, 50);
    for (size_t i = 0; i < 100; i++) {
        errors[1000 + i] += 30;
        errors[2010 + i] -= 30;
    }
    const profile found =
        profile_average(errors, (row_range){500, 3000}, (reversal_list){turns, 2}, RATE_HZ, 50);
    const size_t middle = found.count / 2;
    const size_t reach = (size_t)lround(0.05 / found.step_s);
    cr_assert_eq(found.reversal_count, 2);
    assert_near(found.mean[middle - reach], 0, 1e-9);
    assert_near(found.mean[middle], 15, 1e-9);
    assert_near(found.mean[middle + reach], 30, 1e-9);
    assert_near(found.rms[middle - reach], sqrt(50), 1e-9);
    assert_near(found.rms[middle + reach], sqrt(950), 1e-9);
}
