/* Powers and logarithms of 2, without libm. */
#ifndef KERF_KERNELS_EXPONENTIAL_H
#define KERF_KERNELS_EXPONENTIAL_H

#include "functions.h"
#include "lanes.h"

/* Within 4e-7 of 2^x, as a share of it. x is held to +-125, so the result is a normal number. */
KERNEL vec vec_exp2(vec unbounded) {
    const vec x = vec_clamp(unbounded, -125.0F, 125.0F);
    const vec_bits exponent = vec_truncate(x + 127.5F);
    const vec_view whole_power = {.bits = exponent << 23};
    const vec rest = x - vec_from_whole(exponent - 127U);
    const vec rest2 = rest * rest;
    /* Taylor's series on [-1/2, 1/2], economised to degree 5. */
    const vec high = vec_fma(rest2, vec_line(rest, 9.67589e-3F, 1.34003e-3F),
                             vec_line(rest, 2.4022109e-1F, 5.550327e-2F));
    return vec_fma(rest2, high, vec_line(rest, 1.0F, 6.9314721e-1F)) * whole_power.value;
}

/* For a normal x > 0: within 2e-7 of log2(x), or that share of it where it is beyond +-1.
 * 0 gives -127 and infinity 128. */
KERNEL vec vec_log2(vec x) {
    const uint32_t root_half = 0x3F3504F3U;
    const vec_view number = {x};
    const vec_bits shifted = number.bits + (0x3F800000U - root_half);
    const vec_view mantissa = {.bits = (shifted & 0x007FFFFFU) + root_half};
    /* The series of 2 atanh(s) / ln 2, for a mantissa between the roots of 1/2 and 2. */
    const vec s = (mantissa.value - 1.0F) / (mantissa.value + 1.0F);
    const vec s2 = s * s;
    const vec series = vec_fma(s2 * s2, vec_line(s2, 5.7707802e-1F, 4.2e-1F),
                               vec_line(s2, 2.8853901F, 9.6179669e-1F));
    return vec_fma(s, series, vec_from_whole((shifted >> 23) - 127U));
}

#endif
