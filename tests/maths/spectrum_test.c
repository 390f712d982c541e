#include "base/random.h"
#include "maths/spectrum.h"
#include "support/support.h"

SUITE(maths_spectrum);

Test(maths_spectrum, the_fft_is_the_sum_that_defines_it) {
    generator random = {1};
    for (size_t length = 1; length <= 256; length *= 2) {
        double complex given[256];
        double complex values[256];
        for (size_t n = 0; n < length; n++) {
            values[n] = given[n] = random_normal(&random) + I * random_normal(&random);
        }
        const fft_plan plan = fft_new(length);
        fft_forward(&plan, values);
        double miss = 0;
        for (size_t k = 0; k < length; k++) {
            double complex sum = 0;
            for (size_t n = 0; n < length; n++) {
                sum += given[n] * cexp(-2 * M_PI * I * (double)(k * n) / (double)length);
            }
            miss += cabs(values[k] - sum);
        }
        fft_inverse(&plan, values);
        for (size_t n = 0; n < length; n++) {
            miss += cabs(values[n] - given[n]);
        }
        assert_near(miss, 0, 1e-8);
    }
}

Test(maths_spectrum, a_sine_has_half_its_squared_amplitude) {
    double samples[4096];
    for (size_t n = 0; n < COUNT_OF(samples); n++) {
        samples[n] = 100 + 6 * sin(2 * M_PI * 125 * (double)n / 1000);
    }
    spectrum found = spectrum_new(512, 1000);
    spectrum_add(&found, samples, COUNT_OF(samples));
    spectrum_add(&found, samples, 511);
    cr_assert_eq(found.window_count, 15);
    assert_near(64 * found.bin_hz, 125, 1e-12);
    assert_near(found.power[63] + found.power[64] + found.power[65], 18, 1e-9);
    assert_near(found.power[0], 0, 1e-9);
}
