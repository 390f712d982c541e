#include "fit/anfis/model.h"

#include <math.h>

#define STARTING_SLOPE 2.0F
#define HALF_WIDTH_IN_SIGMAS 1.17741F

/* Too small to bias the shared plane, but it lets lagged inputs be near copies of each other. */
#define PLANE_DECAY 1e-10

/* Rules fainter than e to this power of the strongest count as 0, which keeps denormals away. */
#define FAINTEST (-25.0F)

/* A set as the weights have it, and what it makes of one row. */
typedef struct {
    float centre;
    float width;
    float slope;
    float log_membership;
    float rates[3];  /* of that logarithm, by each of the set's weights */
    float influence; /* the estimate's rate by that logarithm */
} live_set;

typedef struct {
    const anfis *model;
    size_t set_count;
    live_set *sets;
    float inputs[MOST_ANFIS_INPUTS + 1]; /* then a 1, for the bias */
    float shares[MOST_ANFIS_RULES];      /* the strengths, which sum to 1 */
    float departures[MOST_ANFIS_RULES];  /* each rule's consequent less the shared plane */
} evaluation;

static size_t weights_per_set(const anfis_design *of) {
    return of->shape == SET_BELL ? 3 : 2;
}

size_t anfis_consequent_count(const anfis_design *of) {
    return (of->rule_count + 1) * (of->inputs.count + 1);
}

size_t anfis_set_count(const anfis_design *of) {
    return of->premise_count * (of->grid_sets ? of->grid_sets : of->rule_count);
}

size_t anfis_weight_count(const anfis_design *of) {
    return anfis_consequent_count(of) + anfis_set_count(of) * weights_per_set(of);
}

static evaluation start_evaluation(const anfis *model, const float *weights) {
    const anfis_design *design = &model->design;
    const size_t count = anfis_set_count(design);
    const evaluation started = {model, count, .sets = NEW(live_set, count)};
    const float *moved = weights + anfis_consequent_count(design);
    for (size_t s = 0; s < count; s++, moved += weights_per_set(design)) {
        live_set *set = &started.sets[s];
        set->centre = (float)(model->sets[s].centre + model->sets[s].half_width * moved[0]);
        set->width = (float)model->sets[s].half_width * expf(moved[1]);
        if (design->shape == SET_BELL) {
            set->slope = STARTING_SLOPE * expf(moved[2]);
        } else {
            set->width /= HALF_WIDTH_IN_SIGMAS;
        }
    }
    return started;
}

static void measure_set(live_set *set, set_shape shape, float input, float half_width) {
    const float distance = (input - set->centre) / set->width;
    float fall = distance; /* of the logarithm, by the distance */
    if (shape == SET_BELL) {
        const float square = distance * distance + 1e-12F;
        const float t = set->slope * logf(square);
        const float lesser = expf(fabsf(t) < -FAINTEST ? -fabsf(t) : FAINTEST);
        const float outside = (t > 0 ? 1 : lesser) / (1 + lesser);
        set->log_membership = -MAX(t, 0) - logf(1 + lesser);
        set->rates[2] = -outside * t;
        fall = 2 * outside * set->slope * distance / square;
    } else {
        set->log_membership = -distance * distance / 2;
    }
    set->rates[0] = fall * half_width / set->width;
    set->rates[1] = fall * distance;
    set->influence = 0;
}

static void fire_rules(evaluation *at, size_t row) {
    const anfis *model = at->model;
    const anfis_design *design = &model->design;
    const scaled_matrix *features = &model->seen->features;
    for (size_t i = 0; i < design->inputs.count; i++) {
        at->inputs[i] = features->cells[row * features->width + design->inputs.items[i]];
    }
    at->inputs[design->inputs.count] = 1;
    for (size_t s = 0; s < at->set_count; s++) {
        measure_set(&at->sets[s], design->shape, at->inputs[model->sets[s].input],
                    (float)model->sets[s].half_width);
    }
    float strongest = -INFINITY;
    for (size_t r = 0; r < design->rule_count; r++) {
        float strength = 0;
        for (size_t i = 0; i < design->premise_count; i++) {
            strength += at->sets[model->set_of[r * design->premise_count + i]].log_membership;
        }
        at->shares[r] = strength;
        strongest = MAX(strongest, strength);
    }
    float total = 0;
    for (size_t r = 0; r < design->rule_count; r++) {
        const float relative = at->shares[r] - strongest;
        at->shares[r] = relative < FAINTEST ? 0 : expf(relative);
        total += at->shares[r];
    }
    for (size_t r = 0; r < design->rule_count; r++) {
        at->shares[r] /= total;
    }
}

static float plane_at(const evaluation *at, const float *plane) {
    float sum = 0;
    for (size_t i = 0; i <= at->model->design.inputs.count; i++) {
        sum += plane[i] * at->inputs[i];
    }
    return sum;
}

/* The estimate's rate by each weight, down one column of a batch's Jacobian. */
static void write_rates(evaluation *at, float mean_departure, float *rate) {
    const anfis_design *design = &at->model->design;
    for (size_t plane = 0; plane <= design->rule_count; plane++) {
        const float share = plane ? at->shares[plane - 1] : 1;
        for (size_t i = 0; i <= design->inputs.count; i++, rate += BATCH_SIZE) {
            *rate = share * at->inputs[i];
        }
    }
    for (size_t r = 0; r < design->rule_count; r++) {
        const float influence = at->shares[r] * (at->departures[r] - mean_departure);
        for (size_t i = 0; i < design->premise_count; i++) {
            at->sets[at->model->set_of[r * design->premise_count + i]].influence += influence;
        }
    }
    for (size_t s = 0; s < at->set_count; s++) {
        for (size_t k = 0; k < weights_per_set(design); k++, rate += BATCH_SIZE) {
            *rate = at->sets[s].influence * at->sets[s].rates[k];
        }
    }
}

static void evaluate(const void *context, const float *weights, const batch *rows) {
    const anfis *model = context;
    evaluation at = start_evaluation(model, weights);
    for (size_t e = 0; e < rows->count; e++) {
        fire_rules(&at, rows->examples[e]);
        float departure = 0;
        for (size_t r = 0; r < model->design.rule_count; r++) {
            at.departures[r] = plane_at(&at, weights + (r + 1) * (model->design.inputs.count + 1));
            departure += at.shares[r] * at.departures[r];
        }
        rows->errors[e] =
            plane_at(&at, weights) + departure - model->seen->targets.cells[rows->examples[e]];
        if (rows->jacobian) {
            write_rates(&at, departure, rows->jacobian + e);
        }
    }
    release(at.sets);
}

levenberg_problem anfis_problem(const anfis *model) {
    const size_t count = anfis_weight_count(&model->design);
    double *decay = NEW(double, count);
    for (size_t w = 0; w < count; w++) {
        decay[w] = w <= model->design.inputs.count ? PLANE_DECAY : model->design.decay;
    }
    return (levenberg_problem){
        model,
        evaluate,
        .weight_count = count,
        .decay = decay,
    };
}

void anfis_terms(const anfis *model, indices rows, least_squares *to) {
    const anfis_design *design = &model->design;
    evaluation at = start_evaluation(model, model->weights);
    for (size_t e = 0; e < rows.count; e++) {
        fire_rules(&at, rows.items[e]);
        double *cell = least_squares_row(to);
        for (size_t plane = 0; plane <= design->rule_count; plane++) {
            for (size_t i = 0; i <= design->inputs.count; i++) {
                *cell++ = (plane ? (double)at.shares[plane - 1] : 1) * at.inputs[i];
            }
        }
        *cell = model->seen->targets.cells[rows.items[e]];
    }
}

sugeno_system anfis_system(const anfis *model) {
    const anfis_design *design = &model->design;
    const scaled_matrix *features = &model->seen->features;
    const scaled_matrix *target = &model->seen->targets;
    const size_t n = design->inputs.count;
    const live_set *sets = start_evaluation(model, model->weights).sets;
    const sugeno_system system = sugeno_new(n, design->rule_count);
    for (size_t r = 0; r < design->rule_count; r++) {
        sugeno_rule *rule = &system.rules[r];
        const float *own = model->weights + (r + 1) * (n + 1);
        rule->bias = target->mean[0] + target->deviation[0] * ((double)model->weights[n] + own[n]);
        for (size_t i = 0; i < n; i++) {
            const double mean = features->mean[design->inputs.items[i]];
            const double deviation = features->deviation[design->inputs.items[i]];
            rule->gains[i] =
                ((double)model->weights[i] + own[i]) * target->deviation[0] / deviation;
            rule->bias -= rule->gains[i] * mean;
            if (i < design->premise_count) {
                const live_set *set = &sets[model->set_of[r * design->premise_count + i]];
                rule->sets[i] = (fuzzy_set){design->shape, mean + deviation * set->centre,
                                            deviation * set->width, set->slope};
            }
        }
    }
    return system;
}
