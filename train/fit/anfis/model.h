/* A Sugeno system being fitted to one target, over scaled features. */
#ifndef KERF_FIT_ANFIS_MODEL_H
#define KERF_FIT_ANFIS_MODEL_H

#include "fit/examples.h"
#include "fit/levenberg.h"
#include "freeze/sugeno.h"
#include "maths/least_squares.h"

enum { MOST_ANFIS_INPUTS = 64, MOST_ANFIS_RULES = 128, MOST_ANFIS_WEIGHTS = 2000 };

/* All that is settled before learning. */
typedef struct {
    indices inputs;       /* columns of the features; the consequents take them all */
    size_t premise_count; /* the first so many inputs have sets */
    set_shape shape;
    size_t grid_sets; /* for each input with sets; 0 for clusters */
    size_t rule_count;
    double decay; /* pulls each rule towards a plane that all share, and each set to its start */
} anfis_design;

typedef struct {
    size_t input; /* among the design's */
    double centre;
    double half_width; /* at a membership of 1/2 */
} starting_set;

typedef struct {
    const examples *seen;
    anfis_design design;
    starting_set *sets; /* each input's side by side, and equally many for each */
    size_t *set_of;     /* for each rule, its set for each input that has sets */
    /* The shared plane, then each rule's departure from it (gains, then a bias); then for each set
     * its shift in half-widths, and the logarithms of the factors on its width and slope. */
    float *weights;
} anfis;

size_t anfis_set_count(const anfis_design *of);
size_t anfis_consequent_count(const anfis_design *of); /* the weights before those of the sets */
size_t anfis_weight_count(const anfis_design *of);

/* Its errors, their rates and its decays; without rows or steps. */
levenberg_problem anfis_problem(const anfis *model);

/* Adds, for each row, the equation that is linear in the consequents' weights. */
void anfis_terms(const anfis *model, indices rows, least_squares *to);

/* In the user's units. */
sugeno_system anfis_system(const anfis *model);

#endif
