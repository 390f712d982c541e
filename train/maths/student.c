#include "maths/student.h"

#include <math.h>

/* The chance that |t| is below sqrt(freedom) tan(angle): Abramowitz and Stegun, 26.7.3 and 4. */
static double share_within(double angle, size_t freedom) {
    const double cosine = cos(angle);
    double term = freedom % 2 ? cosine : 1;
    double sum = 0;
    for (size_t power = freedom % 2; power + 2 <= freedom; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    return freedom % 2 ? M_2_PI * (angle + sin(angle) * sum) : sin(angle) * sum;
}

double student_factor(size_t freedom) {
    if (!freedom) {
        return NAN;
    }
    const double root = sqrt((double)freedom);
    double low = 0;
    double high = atan(14 / root); /* the factor is largest, 13.97, at one degree */
    for (int i = 0; i < 48; i++) {
        const double middle = (low + high) / 2;
        *(share_within(middle, freedom) < erf(M_SQRT2) ? &low : &high) = middle;
    }
    return root * tan(high);
}
