/* A first-order Sugeno system in the user's units, to and from a net's stage. */
#ifndef KERF_FREEZE_SUGENO_H
#define KERF_FREEZE_SUGENO_H

#include "freeze/builder.h"

typedef enum {
    SET_NONE,     /* the rule ignores this input */
    SET_GAUSSIAN, /* exp(-((x - centre) / width)^2 / 2) */
    SET_BELL      /* 1 / (1 + |(x - centre) / width|^(2 slope)) */
} set_shape;

typedef struct {
    set_shape shape;
    double centre;
    double width; /* not 0 */
    double slope; /* of a bell */
} fuzzy_set;

typedef struct {
    fuzzy_set *sets; /* one for each input */
    double weight;   /* at least 0; times the memberships, it is the rule's strength */
    double bias;     /* the consequent is bias + gains . inputs */
    double *gains;
} sugeno_rule;

/* Its output is the mean of the consequents, weighted by the strengths. */
typedef struct {
    size_t input_count;
    size_t rule_count;
    sugeno_rule *rules;
} sugeno_system;

/* Rules of weight 1, with no sets and consequents of 0. */
sugeno_system sugeno_new(size_t input_count, size_t rule_count);

/* Appends the stage, and returns the place of its value. */
size_t sugeno_add(builder *to, indices in, const sugeno_system *system);

/* The system in a KERF_SUGENO stage of a checked net, to the precision of a float. */
sugeno_system sugeno_read(const kerf_header *file, const kerf_stage *stage);

#endif
