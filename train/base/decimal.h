/* A change of unit that leaves no binary noise in the digits. */
#ifndef KERF_BASE_DECIMAL_H
#define KERF_BASE_DECIMAL_H

/* As it would be worked out in decimals: 9 times 0.001 is 0.009, not 0.009000000000000001. */
double decimal_product(double value, double factor);

#endif
