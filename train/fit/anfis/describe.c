#include "fit/anfis/describe.h"

#include <math.h>

/* The text travels in the net, so it is kept short. */
enum { MOST_PRINTED_RULES = 32 };

/* A cluster's set is low or high beyond this many deviations from the input's mean. */
#define MEDIUM_REACH 0.5

typedef struct {
    const anfis *model;
    sugeno_system system;
    const char **names; /* of the system's inputs */
} wording;

const char *anfis_outline(const anfis_design *design) {
    if (design->rule_count == 1) {
        return "1 rule, a plane";
    }
    return text_format("%zu rules on %s of %s sets", design->rule_count,
                       design->grid_sets ? "a grid" : "clusters",
                       design->shape == SET_BELL ? "bell" : "Gaussian");
}

static const char *feature_name(const dataset *data, size_t feature) {
    const config *rules = data->layout->config;
    const size_t input = feature % config_feature_count(rules);
    const size_t lag = feature / config_feature_count(rules);
    const char *name = rules->signals[input].stands_for ? rules->signals[input].stands_for
                                                        : layout_name(data->layout, input);
    return lag ? text_format("%s[-%zu]", name, lag) : name;
}

static const char *set_figures(fuzzy_set set) {
    return set.shape == SET_BELL
               ? text_format("%.4g +-%.3g slope %.2g", set.centre, set.width, set.slope)
               : text_format("%.4g +-%.3g", set.centre, set.width);
}

/* The input's k-th set on a grid, whose last input changes fastest from rule to rule. */
static fuzzy_set grid_set(const wording *of, size_t input, size_t k) {
    const anfis_design *design = &of->model->design;
    for (size_t i = input + 1; i < design->premise_count; i++) {
        k *= design->grid_sets;
    }
    return of->system.rules[k].sets[input];
}

/* By the order of the centres, which learning may have changed. */
static const char *grid_label(const wording *of, size_t input, size_t k) {
    static const char *const labels[][5] = {{"low", "high"},
                                            {"low", "medium", "high"},
                                            {"very low", "low", "high", "very high"},
                                            {"very low", "low", "medium", "high", "very high"}};
    const size_t count = of->model->design.grid_sets;
    const double centre = grid_set(of, input, k).centre;
    size_t rank = 0;
    for (size_t other = 0; other < count; other++) {
        const double its = grid_set(of, input, other).centre;
        rank += its < centre || (its == centre && other < k);
    }
    return count - 2 < COUNT_OF(labels) ? labels[count - 2][rank]
                                        : text_format("level %zu", rank + 1);
}

static const char *label(const wording *of, size_t rule, size_t input) {
    const anfis_design *design = &of->model->design;
    if (design->grid_sets) {
        const size_t set = of->model->set_of[rule * design->premise_count + input];
        return grid_label(of, input, set % design->grid_sets);
    }
    const scaled_matrix *features = &of->model->seen->features;
    const size_t feature = design->inputs.items[input];
    const fuzzy_set set = of->system.rules[rule].sets[input];
    const double place = (set.centre - features->mean[feature]) / features->deviation[feature];
    const char *side = place < 0 ? "low" : "high";
    return text_format("%s (%s)", fabs(place) < MEDIUM_REACH ? "medium" : side, set_figures(set));
}

static void print_grid(buffer *to, const wording *of) {
    const anfis_design *design = &of->model->design;
    for (size_t i = 0; i < design->premise_count; i++) {
        buffer_print(to, "  %s:", of->names[i]);
        for (size_t k = 0; k < design->grid_sets; k++) {
            buffer_print(to, "%s %s is %s", k ? "," : "", grid_label(of, i, k),
                         set_figures(grid_set(of, i, k)));
        }
        buffer_print(to, "\n");
    }
}

static void print_rule(buffer *to, const wording *of, size_t r, const char *output) {
    const size_t premise_count = of->model->design.premise_count;
    const sugeno_rule *rule = &of->system.rules[r];
    for (size_t i = 0; i < premise_count; i++) {
        buffer_print(to, "%s %s is %s", i ? " and" : "  if", of->names[i], label(of, r, i));
    }
    buffer_print(to, "%s %s = %.4g", premise_count ? "\n    then" : "  always", output, rule->bias);
    for (size_t i = 0; i < of->system.input_count; i++) {
        buffer_print(to, " %c %.4g %s", rule->gains[i] < 0 ? '-' : '+', fabs(rule->gains[i]),
                     of->names[i]);
    }
    buffer_print(to, "\n");
}

void anfis_describe(buffer *to, const fit_job *job, const anfis *model, size_t target) {
    const anfis_design *design = &model->design;
    const wording words = {model, anfis_system(model), NEW(const char *, design->inputs.count)};
    for (size_t i = 0; i < design->inputs.count; i++) {
        words.names[i] = feature_name(job->data, design->inputs.items[i]);
    }
    const char *output = config_target(job->data->layout->config, target)->name;
    buffer_print(to, "%s: %s, from %s.\n", output, anfis_outline(design),
                 text_join(words.names, design->inputs.count, ", "));
    if (design->grid_sets) {
        print_grid(to, &words);
    }
    for (size_t r = 0; r < MIN(design->rule_count, (size_t)MOST_PRINTED_RULES); r++) {
        print_rule(to, &words, r, output);
    }
    if (design->rule_count > MOST_PRINTED_RULES) {
        buffer_print(to, "  and %zu more rules\n", design->rule_count - MOST_PRINTED_RULES);
    }
}
