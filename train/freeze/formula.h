/* Writes a law into a net, one value at a time. Each function returns its result's place. */
#ifndef KERF_FREEZE_FORMULA_H
#define KERF_FREEZE_FORMULA_H

#include "freeze/builder.h"

typedef struct {
    double weight;
    size_t value;
} formula_term;

/* A bias plus terms: FORMULA_SUM(net, 1, {2, x}, {-3, y}). */
#define FORMULA_SUM(net, bias, ...)                                                                \
    formula_sum((net), (bias), (formula_term[]){__VA_ARGS__},                                      \
                sizeof((formula_term[]){__VA_ARGS__}) / sizeof(formula_term))
size_t formula_sum(builder *net, double bias, const formula_term *terms, size_t count);

size_t formula_product(builder *net, size_t a, size_t b);
size_t formula_power(builder *net, kerf_power_half half, size_t x);

/* The root of the sum of their squares. */
size_t formula_norm(builder *net, const size_t *values, size_t count);

size_t formula_magnitude(builder *net, size_t x);
size_t formula_clamp(builder *net, size_t x, double low, double high);
size_t formula_at_least(builder *net, size_t x, double low);

/* 1 where x is at least `from`; else 0. */
size_t formula_step(builder *net, size_t x, double from);

/* sides[0] where `step` is 0, and sides[1] where it is 1. */
size_t formula_choose(builder *net, size_t step, const size_t sides[2]);

/* x, and the flag KERF_AT_REST while the size of `speed` is at most `rest`. */
size_t formula_guard(builder *net, size_t x, size_t speed, double rest);

#endif
