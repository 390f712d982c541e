#include "base/number.h"
#include "base/random.h"
#include "support/support.h"

#include <stdlib.h>

SUITE(base_number);

Test(base_number, parses_as_strtod_does) {
    generator random = {1};
    for (int i = 0; i < 100000; i++) {
        const double size = pow(10, random_uniform(&random, -25, 25));
        char text[80];
        snprintf(text, sizeof text, i % 2 ? "%.*g" : "%.*f", (int)random_below(&random, 22),
                 random_normal(&random) * size);
        double value = 0;
        if (!number_parse(text, strlen(text), '.', &value) || value != strtod(text, NULL)) {
            cr_assert_fail("%s was read as %.17g", text, value);
        }
    }
}

/* Long double has the digits to come within a hair of the point halfway between two doubles. */
Test(base_number, rounds_hard_cases_as_strtod_does) {
    generator random = {3};
    for (int i = 0; i < 200000; i++) {
        const double below = ldexp(random_uniform(&random, 1, 2), i % 2098 - 1075);
        const long double halfway = ((long double)below + nextafter(below, INFINITY)) / 2;
        char text[80];
        snprintf(text, sizeof text, "%.*Le", 14 + i % 5, halfway);
        double value = 0;
        if (!number_parse(text, strlen(text), '.', &value) || value != strtod(text, NULL)) {
            cr_assert_fail("%s was read as %.17g", text, value);
        }
    }
}

Test(base_number, accepts_the_same_jumbles_as_strtod) {
    static const char letters[] = "01234567890123456789012345678900...--+eE:/\xB5\xFF";
    generator random = {4};
    for (int i = 0; i < 1000000; i++) {
        char text[20] = {0};
        const size_t length = 1 + random_below(&random, sizeof text - 1);
        for (size_t at = 0; at < length; at++) {
            text[at] = letters[random_below(&random, sizeof letters - 1)];
        }
        if (i % 2 && length > 4) {
            for (size_t at = 0; at < 3; at++) {
                text[length - 4 + at] = (i % 4 == 1 ? "e-0" : "E+1")[at];
            }
        }
        char *end = NULL;
        const double expected = strtod(text, &end);
        double value = 0;
        const bool is_number = number_parse(text, length, '.', &value);
        if (is_number != !*end ||
            (is_number && (value != expected || !signbit(value) != !signbit(expected)))) {
            cr_assert_fail("%s was read as %.17g", text, value);
        }
    }
}

Test(base_number, refuses_what_is_not_one_number) {
    const char *const texts[] = {
        "",   "-",   ".",    "1e",        "1e+",       "1.2.3",     "0x10",
        "1 ", "1,5", "infi", "1234567:9", "1.234567/", "12345678e", "123456\xB5\xFF"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        double value = 0;
        cr_assert_not(number_parse(texts[i], strlen(texts[i]), '.', &value), "%s", texts[i]);
    }
}

/* The fewest digits with which printf's text reads back. */
static double shortest_by_printf(double value, bool is_float) {
    for (int digits = 1;; digits++) {
        char text[NUMBER_TEXT_SIZE];
        snprintf(text, sizeof text, "%.*g", digits, value);
        if ((is_float ? strtof(text, NULL) : strtod(text, NULL)) == value) {
            return strtod(text, NULL);
        }
    }
}

Test(base_number, prints_text_that_reads_back) {
    generator random = {2};
    for (int i = 0; i < 50000; i++) {
        const double value = ldexp(i % 8 ? random_normal(&random) : 1, i % 280 - 160);
        char text[NUMBER_TEXT_SIZE];
        char float_text[NUMBER_TEXT_SIZE];
        number_print(text, value);
        number_print_float(float_text, (float)value);
        /* Two last digits may be equally near, so only the size of the rounding is compared. */
        const double rounding = fabs(strtod(float_text, NULL) - (float)value);
        const double expected = fabs(shortest_by_printf((float)value, true) - (float)value);
        if (strtod(text, NULL) != value || strtof(float_text, NULL) != (float)value ||
            fabs(rounding - expected) > 1e-14 * fabs(value)) {
            cr_assert_fail("%.17g was printed as %s and %s", value, text, float_text);
        }
    }
}

Test(base_number, prints_few_digits) {
    const char *const texts[] = {"0", "-0", "0.1", "1200", "-0.00025", "1e-07", "5e-324", "-inf"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        char text[NUMBER_TEXT_SIZE];
        number_print(text, strtod(texts[i], NULL));
        cr_assert_str_eq(text, texts[i]);
    }
}
