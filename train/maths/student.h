#ifndef KERF_MATHS_STUDENT_H
#define KERF_MATHS_STUDENT_H

#include <stddef.h>

/* The quantile of Student's t that covers what k = 2 covers of a normal spread, 95.45 %.
 * NAN with no degree of freedom. */
double student_factor(size_t freedom);

#endif
