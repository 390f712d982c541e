#include "base/number.h"

#include "base/decimal.h"
#include "base/job.h"

#include <endian.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Up to this power of ten either way, no step of scale() overflows or underflows. */
enum { MOST_TABLED_POWER = 280 };

enum { HUGE_EXPONENT = 100000 };

#ifdef __SIZEOF_INT128__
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

#else
#define scale(number, value) false
#endif

/* From here on, a word holds eight letters, the first in its lowest byte, each XORed with '0'. */
#define EACH_BYTE(value) (UINT64_MAX / 0xFF * (value))

static uint64_t load_four(const char *at) {
    uint32_t letters = 0;
    memcpy(&letters, at, sizeof letters);
    return le32toh(letters);
}

/* The top bit of each byte that is no digit. A carry can only follow a byte that is not ASCII. */
static uint64_t flag_others(uint64_t word) {
    return (word | (word + EACH_BYTE(0x80 - 10))) & EACH_BYTE(0x80);
}

/* Neighbours are joined: digits to pairs, pairs to fours, fours to the whole. */
static uint64_t join_digits(uint64_t word) {
    word = (word * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FF;
    word = (word * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFF;
    return word * (UINT64_C(10000) << 32 | 1) >> 32;
}

static const uint32_t digit_weights[] = {1,      10,      100,      1000,     10000,
                                         100000, 1000000, 10000000, 100000000};

/* As take_digits(), but eight at a time while there are so many. */
static const char *take_many_digits(const char *at, const char *end, uint64_t *digits) {
    for (; end - at >= 8; at += 8) {
        const uint64_t word = (load_four(at) | load_four(at + 4) << 32) ^ EACH_BYTE('0');
        if (flag_others(word)) {
            break;
        }
        *digits = *digits * digit_weights[8] + join_digits(word);
    }
    return take_digits(at, end, digits);
}

/* The usual shape, "-123.456", with up to 7 digits after the mark and 8 letters before it. Signs
 * and lengths vary from row to row, so nothing here branches on them. Needs 4 letters at least. */
static bool take_short(const char *text, size_t length, char decimal_mark, decimal *number) {
    const size_t more = MIN(length, 8) - 4;
    const char *const last_four = text + length - 4;
    const uint64_t head = (load_four(text) | load_four(text + more) << 8 * more) ^ EACH_BYTE('0');
    const uint64_t tail =
        (load_four(last_four) << 32 | load_four(last_four - more) << (32 - 8 * more)) ^
        EACH_BYTE('0');
    const size_t places = (size_t)__builtin_clzll(flag_others(tail) | 1) / 8;
    const size_t lead = length - places - 1;
    if (lead - 1 >= 8 || text[lead] != decimal_mark) {
        return false;
    }
    const uint64_t sign_byte = UINT64_C(0xFF) * ((*text == '-') | (*text == '+'));
    const uint64_t whole = (head & ~sign_byte) << (64 - 8 * lead);
    number->digits = join_digits(whole) * digit_weights[places] +
                     join_digits(tail & ~(UINT64_MAX >> 8 * places));
    number->exponent -= (int)places;
    return !flag_others(whole);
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
    char *mark = memchr(copy, decimal_mark, length);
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

static double with_sign(double size, char first_letter) {
    static const double signs[] = {1, -1}; /* a branch here would be a toss-up */
    return size * signs[first_letter == '-'];
}

/* Out of line, so that the short case need not save registers for it. */
__attribute__((noinline)) static bool parse_any(const char *text, size_t length, char decimal_mark,
                                                double *value) {
    if (length > MOST_NUMBER_LETTERS) {
        return false;
    }
    const char *const end = text + length;
    const char *const first = skip_sign(text, end);
    decimal number = {0};
    const char *at = take_digits(first, end, &number.digits);
    ptrdiff_t digit_count = at - first;
    if (at < end && *at == decimal_mark) {
        const char *const fraction = at + 1;
        at = take_many_digits(fraction, end, &number.digits);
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
        *value = with_sign(*value, *text);
    } else {
        *value = parse_slowly(text, length, decimal_mark);
    }
    return true;
}

/* Where the text ends in an exponent of the usual shape, "e-05", returns its length; else 0. */
static size_t take_short_exponent(const char *end, int *exponent) {
    if ((end[-4] | ('e' ^ 'E')) != 'e') {
        return 0;
    }
    const unsigned tens = (unsigned char)(end[-2] - '0');
    const unsigned ones = (unsigned char)(end[-1] - '0');
    const int sign = (end[-3] == '+') - (end[-3] == '-');
    if (tens > 9 || ones > 9 || !sign) {
        return 0;
    }
    *exponent = sign * (int)(10 * tens + ones);
    return 4;
}

bool number_parse(const char *text, size_t length, char decimal_mark, double *value) {
    decimal number = {0};
    const size_t rest =
        length - (length >= 8 ? take_short_exponent(text + length, &number.exponent) : 0);
    if (FLT_EVAL_METHOD != 0 || rest < 4 || rest > 16 ||
        !take_short(text, rest, decimal_mark, &number) || abs(number.exponent) > MOST_EXACT_POWER) {
        return parse_any(text, length, decimal_mark, value);
    }
    /* Clinger's case: both operands are exact, so the one rounding is the right one. */
    const double digits = with_sign((double)(int64_t)number.digits, *text);
    *value = number.exponent <= 0 ? digits / powers_of_ten[-number.exponent]
                                  : digits * powers_of_ten[number.exponent];
    return true;
}
