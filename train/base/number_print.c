#include "base/decimal.h"
#include "base/job.h"
#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int bits;        /* in the significand */
    int safe_digits; /* no two decimals this short read as the same normal number */
    int most_digits;
    double least_normal;
} precision;

static const precision of_double = {DBL_MANT_DIG, DBL_DIG, DBL_DECIMAL_DIG, DBL_MIN};
static const precision of_float = {FLT_MANT_DIG, FLT_DIG, FLT_DECIMAL_DIG, FLT_MIN};

#ifdef __SIZEOF_INT128__
static wide wide_power_of_ten(int exponent) {
    const int first = MIN(exponent, MOST_WHOLE_DIGITS);
    return (wide)(uint64_t)powers_of_ten[first] * (uint64_t)powers_of_ten[exponent - first];
}

/* Rounds to more and more decimal places, until the result is within half a step of `value`. */
static bool shorten_exactly(double value, const precision *type, decimal *number) {
    int binary_exponent = 0;
    const double fraction = frexp(value, &binary_exponent);
    const uint64_t significand = (uint64_t)(fraction * (double)(UINT64_C(1) << type->bits));
    const int shift = type->bits - binary_exponent;
    const int most_whole_digits = (int)floor(binary_exponent * (M_LN2 / M_LN10)) + 1;
    int places = type->safe_digits - most_whole_digits;
    for (; places >= 0 && places <= MOST_EXACT_POWER && shift > 0 && shift < 127; places++) {
        const wide step = wide_power_of_ten(places);
        const wide exact = significand * step;
        const wide digits = (exact + ((wide)1 << (shift - 1))) >> shift;
        const wide rounded = digits << shift;
        /* Below a power of two, the step is half as long. */
        const wide below = (exact - rounded) * (fraction == 0.5 ? 4 : 2);
        const wide error = rounded >= exact ? (rounded - exact) * 2 : below;
        if (error < step || (error == step && significand % 2 == 0)) {
            *number = (decimal){(uint64_t)digits, -places};
            return true;
        }
    }
    return false;
}
#else
#define shorten_exactly(value, type, number) false
#endif

static decimal shorten_slowly(double value, const precision *type) {
    char text[NUMBER_TEXT_SIZE];
    int places = value < type->least_normal ? 0 : type->safe_digits - 1;
    for (;; places++) {
        const int length = snprintf(text, sizeof text, "%.*e", places, value);
        const double read = type == &of_float ? strtof(text, NULL) : strtod(text, NULL);
        if (read == value || places + 1 == type->most_digits) {
            decimal number = {.digits = (uint64_t)(text[0] - '0')};
            const char *mark = take_digits(text + 1 + (places > 0), text + length, &number.digits);
            number.exponent = (int)strtol(mark + 1, NULL, 10) - places;
            return number;
        }
    }
}

static char *put(char *to, const char *text, int length) {
    memcpy(to, text, (size_t)length);
    return to + length;
}

/* Plain from 0.00001 up to 1e16; otherwise with an exponent. */
static char *put_decimal(char *to, decimal number) {
    static const char zeros[] = "0000000000000000";
    for (; number.digits % 10 == 0; number.digits /= 10) {
        number.exponent++;
    }
    char room[MOST_WHOLE_DIGITS + 1];
    char *digits = room + sizeof room;
    for (; number.digits; number.digits /= 10) {
        *--digits = (char)('0' + number.digits % 10);
    }
    const int count = (int)(room + sizeof room - digits);
    const int whole = count + number.exponent;
    if (whole < -4 || whole > 16) {
        to = put(put(put(to, digits, 1), ".", count > 1), digits + 1, count - 1);
        return to + snprintf(to, sizeof "e+308", "e%+03d", (whole - 1) % 1000);
    }
    if (whole <= 0) {
        return put(put(put(to, "0.", 2), zeros, -whole), digits, count);
    }
    if (whole >= count) {
        return put(put(to, digits, count), zeros, whole - count);
    }
    return put(put(put(to, digits, whole), ".", 1), digits + whole, count - whole);
}

static size_t print(char *text, double value, const precision *type) {
    char *end = put(text, "-", signbit(value) && !isnan(value));
    decimal number;
    if (!isfinite(value)) {
        end = put(end, isnan(value) ? "nan" : "inf", 3);
    } else if (value == 0) {
        end = put(end, "0", 1);
    } else if (shorten_exactly(fabs(value), type, &number)) {
        end = put_decimal(end, number);
    } else {
        end = put_decimal(end, shorten_slowly(fabs(value), type));
    }
    *end = '\0';
    return (size_t)(end - text);
}

size_t number_print(char text[NUMBER_TEXT_SIZE], double value) {
    return print(text, value, &of_double);
}

size_t number_print_float(char text[NUMBER_TEXT_SIZE], float value) {
    return print(text, value, &of_float);
}
