#include "freeze/sugeno.h"

#include "stages/sugeno.h"

#include <math.h>

/* The stage's Gaussians are powers of 2: this is the root of log2(e) / 2. */
#define GAUSSIAN_SCALE 0.8493218002880191

/* Where each of an input's rows starts among the stage's parameters. */
typedef struct {
    size_t gain;
    size_t centre;
    size_t gaussian; /* this and the next two only where the stage has such sets */
    size_t bell;
    size_t slope;
} input_rows;

static input_rows rows_of(unsigned option, size_t rule_count, size_t input) {
    const size_t first = 2 + input * (2 + option);
    const size_t bell = first + 2 + (option & KERF_GAUSSIAN_SETS);
    return (input_rows){first * rule_count, (first + 1) * rule_count, (first + 2) * rule_count,
                        bell * rule_count, (bell + 1) * rule_count};
}

sugeno_system sugeno_new(size_t input_count, size_t rule_count) {
    const sugeno_system system = {input_count, rule_count, NEW(sugeno_rule, rule_count)};
    for (size_t r = 0; r < rule_count; r++) {
        system.rules[r] =
            (sugeno_rule){NEW(fuzzy_set, input_count), 1, 0, NEW(double, input_count)};
    }
    return system;
}

static unsigned option_for(const sugeno_system *system) {
    unsigned option = 0;
    for (size_t r = 0; r < system->rule_count; r++) {
        for (size_t i = 0; i < system->input_count; i++) {
            const set_shape shape = system->rules[r].sets[i].shape;
            option |= shape == SET_GAUSSIAN ? KERF_GAUSSIAN_SETS : 0;
            option |= shape == SET_BELL ? KERF_BELL_SETS : 0;
        }
    }
    return option ? option : KERF_GAUSSIAN_SETS;
}

static void write_set(double *column, input_rows at, unsigned option, fuzzy_set set) {
    column[at.centre] = set.shape == SET_NONE ? 0 : set.centre;
    if (set.shape == SET_GAUSSIAN) {
        column[at.gaussian] = GAUSSIAN_SCALE / set.width;
    }
    if (option & KERF_BELL_SETS) {
        column[at.bell] = set.shape == SET_BELL ? 1 / set.width : 0;
        column[at.slope] = set.shape == SET_BELL ? set.slope : 1;
    }
}

size_t sugeno_add(builder *to, indices in, const sugeno_system *system) {
    const size_t count = system->rule_count;
    if (count == 0 || in.count == 0 || in.count > KERF_MOST_SUGENO_INPUTS) {
        fail("a fuzzy system needs a rule, and from 1 to %d inputs; this one has %zu and %zu",
             KERF_MOST_SUGENO_INPUTS, count, in.count);
    }
    const unsigned option = option_for(system);
    double *parameters = NEW(double, rows_of(option, count, in.count).gain);
    for (size_t r = 0; r < count; r++) {
        const sugeno_rule *rule = &system->rules[r];
        double *column = &parameters[r];
        column[0] = rule->weight == 0 ? KERF_LEAST_LOG : log2(rule->weight);
        column[count] = rule->bias;
        for (size_t i = 0; i < in.count; i++) {
            const input_rows at = rows_of(option, count, i);
            column[at.gain] = rule->gains[i];
            write_set(column, at, option, rule->sets[i]);
        }
    }
    return builder_add(to, in, (stage_plan){KERF_SUGENO, option, count, 1, parameters}).items[0];
}

static fuzzy_set read_set(const float *column, input_rows at, unsigned option) {
    if ((option & KERF_GAUSSIAN_SETS) && column[at.gaussian] != 0) {
        return (fuzzy_set){SET_GAUSSIAN, column[at.centre], GAUSSIAN_SCALE / column[at.gaussian],
                           0};
    }
    if ((option & KERF_BELL_SETS) && column[at.bell] != 0) {
        return (fuzzy_set){SET_BELL, column[at.centre], 1.0 / column[at.bell], column[at.slope]};
    }
    return (fuzzy_set){.shape = SET_NONE};
}

sugeno_system sugeno_read(const kerf_header *file, const kerf_stage *stage) {
    const sugeno_system system = sugeno_new(stage->in_count, stage->size);
    for (size_t r = 0; r < system.rule_count; r++) {
        sugeno_rule *rule = &system.rules[r];
        const float *column = kerf_parameters(file) + stage->parameters + r;
        rule->weight = exp2((double)column[0]);
        rule->bias = column[system.rule_count];
        for (size_t i = 0; i < system.input_count; i++) {
            const input_rows at = rows_of(stage->option, system.rule_count, i);
            rule->gains[i] = column[at.gain];
            rule->sets[i] = read_set(column, at, stage->option);
        }
    }
    return system;
}
