#include "base/decimal.h"

#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

double decimal_product(double value, double factor) {
    if (factor == 1 || !isfinite(value)) {
        return value;
    }
    char text[2 * NUMBER_TEXT_SIZE];
    const double places = log10(factor);
    if (fabs(places - round(places)) > 1e-9) { /* no power of ten */
        snprintf(text, sizeof text, "%.15g", value * factor);
        return strtod(text, NULL);
    }
    text[number_print(text, value)] = '\0';
    const size_t digits = strcspn(text, "eE");
    const long exponent = text[digits] ? strtol(text + digits + 1, NULL, 10) : 0;
    snprintf(text + digits, sizeof text - digits, "e%ld", exponent + lround(places));
    return strtod(text, NULL);
}
