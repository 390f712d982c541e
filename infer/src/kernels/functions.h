/* What the stages need of libm, without it. */
#ifndef KERF_KERNELS_FUNCTIONS_H
#define KERF_KERNELS_FUNCTIONS_H

#include "vector.h"

#include <stdbool.h>

typedef union {
    float value;
    uint32_t bits;
} float_bits;

/* By its bits, so that it holds under -ffast-math too. */
KERNEL bool is_finite(float x) {
    const float_bits number = {x};
    return (number.bits & 0x7F800000U) != 0x7F800000U;
}

/* False for a NaN, which a compiler that was promised none would let through the comparisons. */
KERNEL bool is_within(float x, float low, float high) {
#if defined(__FINITE_MATH_ONLY__) && !__FINITE_MATH_ONLY__
    return x >= low && x <= high;
#else
    return is_finite(x) && x >= low && x <= high;
#endif
}

KERNEL float magnitude(float x) {
#if defined(__GNUC__)
    return __builtin_fabsf(x);
#else
    return x < 0 ? -x : x;
#endif
}

KERNEL float larger(float a, float b) {
    return a > b ? a : b;
}

KERNEL float clamp(float x, float low, float high) {
    const float raised = larger(x, low);
    return raised < high ? raised : high;
}

/* 0 below 2^-40, about 1e-12. A value that decays through a long rest would otherwise become a
 * denormal, on which many CPUs are a hundred times slower. */
KERNEL float flush_tiny(float x) {
    float_bits number = {x};
    number.bits = (number.bits << 1) < (87U << 24) ? 0 : number.bits;
    return number.value;
}

/* Newton's method on 1 / sqrt(x), from a guess that halves the exponent; within 3e-7 of the
 * root, as a share of it. */
KERNEL float square_root(float x) {
    float_bits guess = {x};
    guess.bits = 0x5F400000U - (guess.bits >> 1);
    float inverse = guess.value;
    for (int i = 0; i < 4; i++) {
        inverse *= 1.5F - 0.5F * (x * inverse) * inverse;
    }
    return x * inverse;
}

KERNEL vec vec_clamp(vec x, float low, float high) {
    const vec raised = vec_max(x, vec_splat(low));
    return vec_min(raised, vec_splat(high));
}

/* c0 + c1 x */
KERNEL vec vec_line(vec x, float c0, float c1) {
    return vec_fma(x, vec_splat(c1), vec_splat(c0));
}

/* A minimax rational function; within 7e-7 of tanh everywhere. The terms are paired (Estrin's
 * scheme), since a step waits on this chain more than on anything else. */
KERNEL vec vec_tanh(vec unbounded) {
    const vec x = vec_clamp(unbounded, -7.8F, 7.8F);
    const vec x2 = x * x;
    const vec x4 = x2 * x2;
    const vec above = vec_fma(x4, vec_line(x2, 2.96908183e-3F, 1.16272355e-5F),
                              vec_line(x2, 1.0F, 1.29423693e-1F));
    const vec high =
        vec_fma(x4, vec_splat(2.52359009e-7F), vec_line(x2, 2.38890924e-2F, 2.41241634e-4F));
    const vec below = vec_fma(x4, high, vec_line(x2, 1.0F, 4.62756173e-1F));
    return x * above / below;
}

#endif
