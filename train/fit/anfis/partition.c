#include "fit/anfis/partition.h"

#include "base/random.h"
#include "maths/statistics.h"

#include <math.h>

enum { MOST_CLUSTERED_ROWS = 2000, CLUSTERING_PASSES = 15 };

/* Both in deviations: the first of the whole input, the second of a cluster. */
#define LEAST_HALF_WIDTH 0.5
#define CLUSTER_HALF_WIDTH 1.5

static double input_at(const anfis *model, size_t row, size_t input) {
    const scaled_matrix *features = &model->seen->features;
    return features->cells[row * features->width + model->design.inputs.items[input]];
}

/* Evenly over each input's range, so that neighbours cross at a membership of 1/2. */
static void lay_grid(const anfis *model, indices rows, size_t count) {
    const anfis_design *design = &model->design;
    size_t period = 1;
    for (size_t i = design->premise_count; i-- > 0; period *= count) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t e = 0; e < rows.count; e++) {
            low = fmin(low, input_at(model, rows.items[e], i));
            high = fmax(high, input_at(model, rows.items[e], i));
        }
        const double spacing = (high > low ? high - low : 1) / (double)(count - 1);
        for (size_t k = 0; k < count; k++) {
            model->sets[i * count + k] = (starting_set){i, low + (double)k * spacing, spacing / 2};
        }
        for (size_t r = 0; r < design->rule_count; r++) {
            model->set_of[r * design->premise_count + i] = i * count + r / period % count;
        }
    }
}

typedef struct {
    size_t rule;
    double square; /* of the distance to its centre */
} neighbour;

static neighbour nearest_rule(const anfis *model, size_t row, size_t among) {
    neighbour nearest = {0, INFINITY};
    for (size_t r = 0; r < among; r++) {
        double square = 0;
        for (size_t i = 0; i < model->design.premise_count; i++) {
            const double centre = model->sets[i * model->design.rule_count + r].centre;
            square += pow(input_at(model, row, i) - centre, 2);
        }
        if (square < nearest.square) {
            nearest = (neighbour){r, square};
        }
    }
    return nearest;
}

/* k-means++: a row's chance is the square of its distance to the centres so far. */
static size_t draw_centre(const anfis *model, indices rows, size_t placed, generator *random) {
    size_t drawn = rows.items[0];
    double total = 0;
    for (size_t e = 0; e < rows.count; e++) {
        const double chance = placed ? nearest_rule(model, rows.items[e], placed).square : 1;
        total += chance;
        if (random_uniform(random, 0, total) < chance) {
            drawn = rows.items[e];
        }
    }
    return drawn;
}

static void move_to_means(const anfis *model, indices rows) {
    const anfis_design *design = &model->design;
    moments *members = NEW(moments, anfis_set_count(design));
    for (size_t e = 0; e < rows.count; e++) {
        const size_t r = nearest_rule(model, rows.items[e], design->rule_count).rule;
        for (size_t i = 0; i < design->premise_count; i++) {
            moments_add(&members[i * design->rule_count + r], input_at(model, rows.items[e], i));
        }
    }
    for (size_t s = 0; s < anfis_set_count(design); s++) {
        if (members[s].count > 0) {
            model->sets[s].centre = members[s].mean;
            model->sets[s].half_width =
                fmax(LEAST_HALF_WIDTH, CLUSTER_HALF_WIDTH * moments_deviation(members[s]));
        }
    }
    release(members);
}

static void lay_clusters(const anfis *model, indices rows, generator random) {
    const anfis_design *design = &model->design;
    for (size_t r = 0; r < design->rule_count; r++) {
        const size_t row = draw_centre(model, rows, r, &random);
        for (size_t i = 0; i < design->premise_count; i++) {
            const size_t s = i * design->rule_count + r;
            model->sets[s] = (starting_set){i, input_at(model, row, i), LEAST_HALF_WIDTH};
            model->set_of[r * design->premise_count + i] = s;
        }
    }
    for (int pass = 0; pass < CLUSTERING_PASSES; pass++) {
        move_to_means(model, rows);
    }
}

anfis anfis_partition(const examples *seen, anfis_design design, indices rows, uint64_t seed) {
    const anfis model = {seen, design, NEW(starting_set, anfis_set_count(&design)),
                         NEW(size_t, design.rule_count * design.premise_count),
                         NEW(float, anfis_weight_count(&design))};
    if (design.grid_sets > 1) {
        lay_grid(&model, rows, design.grid_sets);
    } else {
        lay_clusters(&model, indices_thinned(rows, MOST_CLUSTERED_ROWS), (generator){seed});
    }
    return model;
}
