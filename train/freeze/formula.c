#include "freeze/formula.h"

#include <float.h>

static size_t add_stage(builder *net, const size_t *values, size_t count, stage_plan plan) {
    indices in = {0};
    for (size_t i = 0; i < count; i++) {
        indices_add(&in, values[i]);
    }
    plan.out_count = 1;
    return builder_add(net, in, plan).items[0];
}

size_t formula_sum(builder *net, double bias, const formula_term *terms, size_t count) {
    weighted_sum sum = {.bias = bias, .weights = NEW(double, count)};
    for (size_t i = 0; i < count; i++) {
        indices_add(&sum.terms, terms[i].value);
        sum.weights[i] = terms[i].weight;
    }
    return builder_add_sums(net, &sum, 1).items[0];
}

size_t formula_product(builder *net, size_t a, size_t b) {
    return add_stage(net, (size_t[]){a, b}, 2, (stage_plan){.kind = KERF_PRODUCT});
}

size_t formula_power(builder *net, kerf_power_half half, size_t x) {
    return add_stage(net, &x, 1, (stage_plan){KERF_POWER, .option = half});
}

size_t formula_norm(builder *net, const size_t *values, size_t count) {
    return add_stage(net, values, count, (stage_plan){KERF_NORM, .size = count});
}

size_t formula_magnitude(builder *net, size_t x) {
    return formula_norm(net, &x, 1);
}

size_t formula_clamp(builder *net, size_t x, double low, double high) {
    const double pieces[] = {0, low, 0, low, 0, 1, high, high, 0};
    return add_stage(net, &x, 1, (stage_plan){KERF_PIECEWISE, .size = 3, .parameters = pieces});
}

size_t formula_at_least(builder *net, size_t x, double low) {
    return formula_clamp(net, x, low, FLT_MAX);
}

size_t formula_step(builder *net, size_t x, double from) {
    const double pieces[] = {0, 0, 0, from, 1, 0};
    return add_stage(net, &x, 1, (stage_plan){KERF_PIECEWISE, .size = 2, .parameters = pieces});
}

size_t formula_choose(builder *net, size_t step, const size_t sides[2]) {
    const size_t change = FORMULA_SUM(net, 0, {1, sides[1]}, {-1, sides[0]});
    const size_t taken = formula_product(net, step, change);
    return FORMULA_SUM(net, 0, {1, sides[0]}, {1, taken});
}

size_t formula_guard(builder *net, size_t x, size_t speed, double rest) {
    return add_stage(net, (size_t[]){x, speed}, 2, (stage_plan){KERF_GUARD, .parameters = &rest});
}
