/* A seeded generator (SplitMix64), so that no result depends on rand() or on other threads. */
#ifndef KERF_BASE_RANDOM_H
#define KERF_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Starts as {seed}. */
typedef struct {
    uint64_t state;
} generator;

uint64_t random_bits(generator *from);
size_t random_below(generator *from, size_t limit);
double random_uniform(generator *from, double low, double high);

/* Mean 0, standard deviation 1. */
double random_normal(generator *from);

#endif
