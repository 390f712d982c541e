#include "base/number.h"

#include "base/job.h"

#include <endian.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_EXACT_POWER = 22, MOST_WHOLE_DIGITS = 19, HUGE_EXPONENT = 100000 };

/* Up to this power of ten either way, no step of scale() overflows or underflows. */
enum { MOST_TABLED_POWER = 280 };

static const double powers_of_ten[MOST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* digits x 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

typedef struct {
    int bits;        /* in the significand */
    int safe_digits; /* no two decimals this short read as the same normal number */
    int most_digits;
    double least_normal;
} precision;

static const precision of_double = {DBL_MANT_DIG, DBL_DIG, DBL_DECIMAL_DIG, DBL_MIN};
static const precision of_float = {FLT_MANT_DIG, FLT_DIG, FLT_DECIMAL_DIG, FLT_MIN};

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

static wide wide_power_of_ten(int exponent) {
    const int first = MIN(exponent, MOST_WHOLE_DIGITS);
    return (wide)(uint64_t)powers_of_ten[first] * (uint64_t)powers_of_ten[exponent - first];
}

/* A power of ten is `leading` x `weight`, less than one part in 2^63 too low. */
static struct {
    uint64_t leading;
    double weight; /* a power of two */
} tabled_powers[2 * MOST_TABLED_POWER + 1];

/* Works with 124 bits, so that the errors of all the steps stay far below the 64 that are kept. */
__attribute__((constructor)) static void table_powers(void) {
    for (int direction = -1; direction <= 1; direction += 2) {
        wide bits = (wide)1 << 123;
        double weight = 0x1p-63;
        for (int power = 0; power <= MOST_TABLED_POWER; power++) {
            tabled_powers[MOST_TABLED_POWER + direction * power].leading = (uint64_t)(bits >> 60);
            tabled_powers[MOST_TABLED_POWER + direction * power].weight = weight;
            bits = direction > 0 ? bits * 10 : (bits << 4) / 10;
            weight /= direction > 0 ? 1 : 16;
            for (; bits >> 124; bits >>= 1) {
                weight *= 2;
            }
        }
    }
}

/* The idea is Eisel and Lemire's. The exact product lies between `low` and `low` + 2, so where
 * both round to the same double, it does too. False in the rare other case. */
static bool scale(decimal number, double *value) {
    if (FLT_EVAL_METHOD != 0 || abs(number.exponent) > MOST_TABLED_POWER) {
        return false;
    }
    if (!number.digits) {
        *value = 0;
        return true;
    }
    const int shift = __builtin_clzll(number.digits);
    const int row = MOST_TABLED_POWER + number.exponent;
    const int64_t low =
        (int64_t)((wide)(number.digits << shift) * tabled_powers[row].leading >> 66);
    const uint64_t unshift_bits = (uint64_t)(DBL_MAX_EXP - 1 + 66 - shift) << (DBL_MANT_DIG - 1);
    double unshift = 0;
    memcpy(&unshift, &unshift_bits, sizeof unshift);
    *value = (double)low * unshift * tabled_powers[row].weight;
    return (double)low == (double)(low + 2);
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
#define scale(number, value) false
#define shorten_exactly(value, type, number) false
#endif

static const char *take_digits(const char *at, const char *end, uint64_t *digits) {
    uint64_t sum = *digits;
    for (; at < end && (unsigned char)(*at - '0') <= 9; at++) {
        sum = 10 * sum + (uint64_t)(*at - '0');
    }
    *digits = sum;
    return at;
}

/* The same, eight letters at a time and with no branch for each digit. It reads no byte outside the
 * text, which must have eight letters at least. */
static inline const char *take_many_digits(const char *at, const char *end, uint64_t *digits) {
    static const uint32_t weights[] = {1,      10,      100,      1000,     10000,
                                       100000, 1000000, 10000000, 100000000};
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (unsigned count = 8; count == 8 && at < end; at += count) {
        const char *const start = MIN(at, end - 8);
        uint64_t word = 0;
        memcpy(&word, start, 8);
        word = (le64toh(word) >> 8 * (at - start)) ^ ones * '0';
        const uint64_t others = (word | (word + ones * (0x80 - 10))) & ones * 0x80;
        count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
        word = word << (32 - 4 * count) << (32 - 4 * count);
        /* Neighbours are joined: digits to pairs, pairs to fours, fours to the whole. */
        word = (word * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FF;
        word = (word * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFF;
        *digits = *digits * weights[count] + (word * (UINT64_C(10000) << 32 | 1) >> 32);
    }
    return at;
}

static const char *skip_sign(const char *at, const char *end) {
    return at + (at < end ? (*at == '-') | (*at == '+') : 0);
}

/* Whether the rest of the text is an exponent, such as "e-05". */
static bool add_exponent(const char *at, const char *end, int *exponent) {
    const char *const first = skip_sign(at + 1, end);
    uint64_t size = 0;
    if ((*at != 'e' && *at != 'E') || first == end || take_digits(first, end, &size) != end) {
        return false;
    }
    const int bounded = end - first > 5 ? HUGE_EXPONENT : (int)size;
    *exponent += at[1] == '-' ? -bounded : bounded;
    return true;
}

static double parse_slowly(const char *text, size_t length, char decimal_mark) {
    char copy[MOST_NUMBER_LETTERS + 1];
    memcpy(copy, text, length);
    copy[length] = '\0';
    char *mark = strchr(copy, decimal_mark);
    if (mark) {
        *mark = '.';
    }
    return strtod(copy, NULL);
}

static bool is_word_for_number(const char *text, size_t length) {
    return (length == 3 && strncasecmp(text, "nan", 3) == 0) ||
           ((length == 3 || length == 8) && strncasecmp(text, "infinity", length) == 0);
}

static ptrdiff_t count_leading_zeros(const char *at, const char *end, char decimal_mark) {
    ptrdiff_t count = 0;
    for (; at < end && (*at == '0' || *at == decimal_mark); at++) {
        count += *at == '0';
    }
    return count;
}

bool number_parse(const char *text, size_t length, char decimal_mark, double *value) {
    if (length > MOST_NUMBER_LETTERS) {
        return false;
    }
    const char *const end = text + length;
    const char *const first = skip_sign(text, end);
    decimal number = {0};
    const bool is_long = length >= 8;
    const char *at = is_long ? take_many_digits(first, end, &number.digits)
                             : take_digits(first, end, &number.digits);
    ptrdiff_t digit_count = at - first;
    if (at < end && *at == decimal_mark) {
        const char *const fraction = at + 1;
        at = is_long ? take_many_digits(fraction, end, &number.digits)
                     : take_digits(fraction, end, &number.digits);
        number.exponent = (int)(fraction - at);
        digit_count += at - fraction;
    }
    if (digit_count ? at < end && !add_exponent(at, end, &number.exponent)
                    : !is_word_for_number(first, (size_t)(end - first))) {
        return false;
    }
    const bool fits =
        digit_count <= MOST_WHOLE_DIGITS ||
        digit_count - count_leading_zeros(first, at, decimal_mark) <= MOST_WHOLE_DIGITS;
    if (digit_count && fits && scale(number, value)) {
        static const double signs[] = {1, -1}; /* a branch here would be a toss-up */
        *value *= signs[*text == '-'];
    } else {
        *value = parse_slowly(text, length, decimal_mark);
    }
    return true;
}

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
