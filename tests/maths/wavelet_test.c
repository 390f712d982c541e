#include "base/random.h"
#include "maths/wavelet.h"
#include "support/support.h"

SUITE(maths_wavelet);

/* PyWavelets: wavedec(x, "db5", "symmetric", 2), threshold(..., "soft") and waverec(). */
Test(maths_wavelet, matches_pywavelets) {
    static const double expected[] = {
        0.856165417,  1.040105476,  2.376221677,  5.225477138,  7.974466766,  9.655794291,
        10.641345586, 10.36477001,  9.808623098,  9.785488072,  9.315053695,  8.356283361,
        7.100478852,  5.351328084,  3.339071032,  1.205742533,  -0.817144768, -2.419702836,
        -3.489764122, -3.788051381, -3.773808674, -3.75631938,  -3.360784844, -2.605822244,
        -1.686967326, -0.639843751, 0.391079125,  1.241057475,  2.283582612,  3.727334278,
        5.356305315,  7.213674473,  9.155726511,  11.006235936, 12.883265569, 14.762088262,
        16.379197843, 17.578574559, 18.286523354, 18.338469389, 18.233793045};
    double samples[COUNT_OF(expected)];
    for (int n = 0; n < (int)COUNT_OF(samples); n++) {
        samples[n] = sin(n * 0.2) * 10 + (n * n * 7 % 11 - 5) * 0.3 + (n > 20) * 8;
    }
    wavelet_denoise(samples, COUNT_OF(samples), 2);
    for (size_t n = 0; n < COUNT_OF(samples); n++) {
        assert_near(samples[n], expected[n], 1e-8);
    }
}

Test(maths_wavelet, leaves_a_clean_step_of_any_length_alone) {
    for (size_t count = 1; count < 200; count++) {
        double *samples = NEW(double, count);
        for (size_t n = 0; n < count; n++) {
            samples[n] = n > 60 ? 5 : -2;
        }
        wavelet_denoise(samples, count, MOST_WAVELET_LEVELS);
        for (size_t n = 0; n < count; n++) {
            assert_near(samples[n], n > 60 ? 5 : -2, 1e-9);
        }
    }
}

Test(maths_wavelet, removes_most_noise) {
    enum { COUNT = 4000 };
    generator noise = {1};
    double *samples = NEW(double, COUNT);
    for (int n = 0; n < COUNT; n++) {
        samples[n] = 10 * sin(n * 0.004) + random_normal(&noise);
    }
    wavelet_denoise(samples, COUNT, 6);
    double squares = 0;
    for (int n = 0; n < COUNT; n++) {
        squares += pow(samples[n] - 10 * sin(n * 0.004), 2);
    }
    cr_assert(sqrt(squares / COUNT) < 0.2);
}
