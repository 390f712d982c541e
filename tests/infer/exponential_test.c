/* The stated errors, against libm, on the path that the compiler's flags choose. The Sugeno
 * stage's tests take the same bodies through every other path. */
#include "kernels/exponential.h"
#include "support/support.h"

SUITE(infer_exponential);

static double exp2_of(float x) {
    return vec_highest(vec_exp2(vec_splat(x)));
}

static double log2_of(float x) {
    return vec_highest(vec_log2(vec_splat(x)));
}

Test(infer_exponential, exp2_is_within_its_stated_error) {
    double worst = 0;
    for (int i = -1250000; i <= 1250000; i++) {
        const float x = (float)(i * 1e-4);
        worst = fmax(worst, fabs(exp2_of(x) / exp2((double)x) - 1));
    }
    assert_near(worst, 0, 4e-7);
    cr_assert_eq(exp2_of(-INFINITY), 0x1p-125);
    cr_assert_eq(exp2_of(1e30F), 0x1p125);
}

Test(infer_exponential, log2_is_within_its_stated_error) {
    double worst = 0;
    for (float_bits x = {.bits = 0x00800000U}; x.bits < 0x7F800000U; x.bits += 499) {
        const double exact = log2((double)x.value);
        worst = fmax(worst, fabs(log2_of(x.value) - exact) / fmax(1, fabs(exact)));
    }
    assert_near(worst, 0, 2e-7);
    cr_assert_eq(log2_of(0), -127);
    cr_assert_eq(log2_of(INFINITY), 128);
}
