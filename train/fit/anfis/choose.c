#include "fit/anfis/choose.h"

#include "fit/anfis/learn.h"

#include <math.h>

enum {
    MOST_SETS = 9,
    MOST_CHOSEN_WEIGHTS = 400, /* keeps a fit to seconds where the config sets no size */
    MOST_CHOSEN_RULES = 16,
    SEARCH_RULES = 4,
    BEAM_WIDTH = 3,
    MOST_DECAY_STEPS = 2
};

/* A larger system must lower the held-out error by at least this share. */
#define LEAST_GAIN 0.03

/* Over the number of rows, this is the decay while sizes are compared. */
#define USUAL_DECAY 0.05

/* The square of a weight that is large but still likely. */
#define WEIGHT_SQUARE 16
#define LEAST_DECAY 1e-10
#define CLEARLY 0.7

typedef struct {
    const fit_job *job;
    const examples *seen;
    size_t sets; /* this and the next as the config has them, or 0 */
    size_t rules;
    anfis_design plane; /* one rule, on every input */
} brief;

typedef struct {
    anfis_design design;
    double error;
} candidate;

static candidate tried(const brief *from, anfis_design design) {
    return (candidate){design, anfis_trial(from->job, from->seen, design)};
}

/* The fewer the rows, the more of a gain may be chance. */
static bool is_worthwhile(const brief *from, candidate larger, candidate best) {
    const double gain = fmax(LEAST_GAIN, 1 / sqrt((double)from->seen->rows.count));
    return larger.error < (1 - gain) * best.error;
}

/* An axis's lagged signals are near copies of its present ones: sets on them would add nothing. */
static size_t distinct_inputs(const brief *from, indices inputs) {
    const dataset *data = from->job->data;
    const bool has_lags =
        data->layout->config->axis_count > 0 && indices_equal(inputs, from->plane.inputs);
    return has_lags ? config_feature_count(data->layout->config) : inputs.count;
}

static anfis_design clusters(const brief *from, indices inputs, size_t rule_count) {
    anfis_design design = from->plane;
    design.inputs = inputs;
    design.rule_count = rule_count;
    design.premise_count = rule_count > 1 ? distinct_inputs(from, inputs) : 0;
    return design;
}

/* Its count of rules stops growing once it is over the limit. */
static anfis_design grid(const brief *from, indices inputs, size_t premise_count, size_t sets) {
    anfis_design design = clusters(from, inputs, 1);
    design.premise_count = premise_count;
    design.grid_sets = sets;
    for (size_t i = 0; i < premise_count && design.rule_count <= MOST_ANFIS_RULES; i++) {
        design.rule_count *= sets;
    }
    return design;
}

static anfis_design as_told(const brief *from, indices inputs) {
    return from->sets ? grid(from, inputs, inputs.count, from->sets)
                      : clusters(from, inputs, from->rules);
}

static bool is_within_limits(const brief *from, anfis_design design) {
    return design.rule_count <= MIN((size_t)MOST_ANFIS_RULES, from->seen->rows.count / 2) &&
           anfis_weight_count(&design) <= MOST_ANFIS_WEIGHTS;
}

/* Two rows for each number in the consequents. */
static bool is_supported(const brief *from, anfis_design design) {
    return design.rule_count <= MOST_CHOSEN_RULES &&
           anfis_weight_count(&design) <= MOST_CHOSEN_WEIGHTS &&
           2 * design.rule_count * (design.inputs.count + 1) <= from->seen->rows.count;
}

static void refuse_if_too_large(const brief *from, anfis_design design) {
    if (is_within_limits(from, design)) {
        return;
    }
    const size_t count = design.inputs.count;
    const char *limit =
        text_format("the limit is %d rules, %d weights, and a rule for every two of the %zu rows",
                    MOST_ANFIS_RULES, MOST_ANFIS_WEIGHTS, from->seen->rows.count);
    if (from->sets) {
        node_fail(
            node_get(from->job->settings, "sets"),
            "a grid of %zu sets on each of %zu inputs has %.6g rules, too many: %s; leave out "
            "`sets` to have the size chosen, put `rules: 8` in its place for clustering, add "
            "`search: true`, or use fewer inputs or lags",
            from->sets, count, pow((double)from->sets, (double)count), limit);
    }
    node_fail(node_get(from->job->settings, "rules"),
              "%zu rules on %zu inputs are too many: %s; use fewer rules, inputs or lags, or leave "
              "out `rules` to have the size chosen",
              from->rules, count, limit);
}

static candidate choose_size(const brief *from, indices inputs) {
    const size_t distinct = distinct_inputs(from, inputs);
    const anfis_design larger[] = {clusters(from, inputs, 2), clusters(from, inputs, 4),
                                   grid(from, inputs, distinct, 2), clusters(from, inputs, 8),
                                   grid(from, inputs, distinct, 3)};
    candidate best = tried(from, clusters(from, inputs, 1));
    for (size_t i = 0; i < COUNT_OF(larger); i++) {
        if (is_supported(from, larger[i])) {
            const candidate next = tried(from, larger[i]);
            best = is_worthwhile(from, next, best) ? next : best;
        }
    }
    return best;
}

/* The system by which a set of inputs is judged. */
static anfis_design probe(const brief *from, indices inputs) {
    if (from->sets || from->rules) {
        return as_told(from, inputs);
    }
    size_t rule_count = SEARCH_RULES;
    while (rule_count > 1 && !is_supported(from, clusters(from, inputs, rule_count))) {
        rule_count /= 2;
    }
    return clusters(from, inputs, rule_count);
}

/* The best input sets of one size, best first. */
typedef struct {
    candidate items[BEAM_WIDTH + 1];
    size_t count;
} beam;

static void offer_inputs(const brief *from, beam *to, indices inputs) {
    for (size_t b = 0; b < to->count; b++) {
        if (indices_equal(to->items[b].design.inputs, inputs)) {
            return;
        }
    }
    if (!is_within_limits(from, probe(from, inputs))) {
        return;
    }
    const candidate next = tried(from, probe(from, inputs));
    size_t place = to->count;
    for (; place > 0 && next.error < to->items[place - 1].error; place--) {
        to->items[place] = to->items[place - 1];
    }
    to->items[place] = next;
    to->count = MIN(to->count + 1, (size_t)BEAM_WIDTH);
}

/* Keeps the order. */
static indices with_input(indices inputs, size_t added, size_t feature_count) {
    indices joined = {0};
    for (size_t f = 0, next = 0; f < feature_count; f++) {
        const bool is_held = next < inputs.count && inputs.items[next] == f;
        next += is_held;
        if (is_held || f == added) {
            indices_add(&joined, f);
        }
    }
    return joined;
}

/* Adds one input at a time to each of the best few sets, while that lowers the error. */
static indices search_inputs(const brief *from) {
    const size_t feature_count = from->plane.inputs.count;
    candidate best = {from->plane, INFINITY};
    beam kept = {.count = 1};
    for (size_t size = 1; size <= feature_count; size++) {
        beam grown = {0};
        for (size_t b = 0; b < kept.count; b++) {
            for (size_t f = 0; f < feature_count; f++) {
                const indices inputs = with_input(kept.items[b].design.inputs, f, feature_count);
                if (inputs.count == size) {
                    offer_inputs(from, &grown, inputs);
                }
            }
        }
        if (grown.count > 0 && is_worthwhile(from, grown.items[0], best)) {
            best = grown.items[0];
        } else if (size > 2) { /* two inputs may act only together, so pairs end no search */
            break;
        }
        kept = grown;
    }
    return best.design.inputs;
}

/* As Bayes would set it, from the noise against the weights' likely size. */
static anfis_design with_noise_decay(const brief *from, candidate known) {
    const double distinct_rows = (double)MIN(from->seen->rows.count, (size_t)FEW_ANFIS_ROWS);
    known.design.decay =
        fmax(LEAST_DECAY, known.error * known.error / (WEIGHT_SQUARE * distinct_rows));
    return known.design;
}

/* On few rows the held-out error is ragged, so there a stronger decay must gain clearly. */
static anfis_design choose_decay(const brief *from, candidate sized) {
    const bool is_few = from->seen->rows.count <= FEW_ANFIS_ROWS;
    candidate best = tried(from, with_noise_decay(from, sized));
    best.design = with_noise_decay(from, best);
    anfis_design design = best.design;
    for (int step = 0; step < MOST_DECAY_STEPS; step++) {
        design.decay *= 100;
        const candidate next = tried(from, design);
        best = next.error < (is_few ? CLEARLY : 1 + LEAST_GAIN) * best.error ? next : best;
    }
    return best.design;
}

static brief read_brief(const fit_job *job, const examples *seen) {
    const node *settings = job->settings;
    const bool is_bell =
        node_choice_or_first(settings, "membership", NAMES("bell", "gaussian")) == 0;
    const brief read = {job, seen, node_whole_or(settings, "sets", 0, 2, MOST_SETS),
                        node_whole_or(settings, "rules", 0, 1, MOST_ANFIS_RULES),
                        .plane = {.inputs = indices_range(0, seen->features.width),
                                  .shape = is_bell ? SET_BELL : SET_GAUSSIAN,
                                  .rule_count = 1,
                                  .decay = node_positive_or(
                                      settings, "decay", USUAL_DECAY / (double)seen->rows.count)}};
    if (read.sets && read.rules) {
        node_fail(node_get(settings, "rules"),
                  "give `sets` for a grid or `rules` for clusters, not both");
    }
    return read;
}

anfis_design anfis_choose(const fit_job *job, const examples *seen) {
    const brief from = read_brief(job, seen);
    const indices inputs =
        node_flag_or(job->settings, "search", false) ? search_inputs(&from) : from.plane.inputs;
    candidate chosen;
    if (from.sets || from.rules) {
        refuse_if_too_large(&from, as_told(&from, inputs));
        chosen = tried(&from, as_told(&from, inputs));
    } else {
        chosen = choose_size(&from, inputs);
    }
    if (chosen.design.rule_count == 1 || node_get(job->settings, "decay")) {
        return chosen.design;
    }
    return choose_decay(&from, chosen);
}
