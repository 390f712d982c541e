#include "base/random.h"

#include <math.h>

uint64_t random_bits(generator *from) {
    uint64_t bits = from->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

size_t random_below(generator *from, size_t limit) {
    return (size_t)(random_bits(from) % limit);
}

double random_uniform(generator *from, double low, double high) {
    return low + (high - low) * (double)(random_bits(from) >> 11) * 0x1p-53;
}

double random_normal(generator *from) {
    const double radius = sqrt(-2 * log(1 - random_uniform(from, 0, 1)));
    return radius * cos(random_uniform(from, 0, 2 * M_PI));
}
