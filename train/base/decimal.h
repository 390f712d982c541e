/* What number.c and number_print.c share. */
#ifndef KERF_BASE_DECIMAL_H
#define KERF_BASE_DECIMAL_H

#include <stdint.h>

enum { MOST_EXACT_POWER = 22, MOST_WHOLE_DIGITS = 19 };

static const double powers_of_ten[MOST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* digits x 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;
#endif

static inline const char *take_digits(const char *at, const char *end, uint64_t *digits) {
    uint64_t sum = *digits;
    for (; at < end && (unsigned char)(*at - '0') <= 9; at++) {
        sum = 10 * sum + (uint64_t)(*at - '0');
    }
    *digits = sum;
    return at;
}

#endif
