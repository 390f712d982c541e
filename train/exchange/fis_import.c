/* A MATLAB .fis file as one Sugeno stage for each output. */
#include "config/config.h"
#include "exchange/imported.h"
#include "freeze/sugeno.h"
#include "stages/sugeno.h"

#include <math.h>
#include <string.h>

enum { MOST_RULES = 4096, MOST_FIS_OUTPUTS = 64, MOST_GAINS = 1000000 };

/* Narrower, and the stage's 1 / width would overflow when squared. */
#define LEAST_WIDTH 1e-18

/* A line such as MF1='low':'gaussmf',[1 0]. */
typedef struct {
    const entry *at;
    const char *shape;
    entry_numbers numbers;
} term;

typedef struct {
    term *terms;
    size_t term_count;
} variable;

typedef struct {
    size_t input_count;
    size_t output_count;
    variable *variables; /* the inputs, then the outputs */
    entry_list rules;
} fis_file;

static bool is_title(const entry *line) {
    return !line->value && line->key[0] == '[';
}

static bool is_among(const char *word, const char *const *words) {
    while (*words && !text_matches(word, *words)) {
        words++;
    }
    return *words != NULL;
}

static entry_list section(entry_list file, const char *title) {
    const entry *const end = file.items + file.count;
    entry_list found = {0};
    for (const entry *at = file.head; at < end; at++) {
        if (is_title(at) && text_matches(at->key, title)) {
            if (found.head) {
                entry_fail(at, "%s is given twice, first on line %zu", title, found.head->line);
            }
            found = (entry_list){at, at + 1, 0};
        }
    }
    if (!found.head) {
        entry_fail(end - 1, "the file ends with no %s section", title);
    }
    while (found.items + found.count < end && !is_title(&found.items[found.count])) {
        found.count++;
    }
    return found;
}

static char *unquoted(const char *text, size_t length) {
    while (length > 0 && strchr(" \t,", text[length - 1])) {
        length--;
    }
    const size_t spaces = MIN(length, strspn(text, " \t"));
    text += spaces;
    length -= spaces;
    const bool is_quoted = length >= 2 && strchr("'\"", text[0]) && text[length - 1] == text[0];
    return is_quoted ? text_copy(text + 1, length - 2) : text_copy(text, length);
}

static const char *word_of(const entry *line) {
    return unquoted(line->value, strlen(line->value));
}

static void require_method(entry_list system, const char *key, const char *const *spellings) {
    const entry *line = entries_require(system, key);
    if (!is_among(word_of(line), spellings)) {
        entry_fail(line, "%s is '%s', which kerf cannot express; it has only '%s'", key,
                   word_of(line), spellings[0]);
    }
}

static term read_term(const entry *line) {
    const char *bracket = strrchr(line->value, '[');
    const char *before = bracket ? text_copy(line->value, (size_t)(bracket - line->value)) : "";
    const char *colon = strrchr(before, ':');
    if (!bracket || !colon || bracket[strlen(bracket) - 1] != ']') {
        entry_fail(line, "%s must have the form 'name':'shape',[numbers]", line->key);
    }
    return (term){line, unquoted(colon + 1, strlen(colon + 1)), entry_split(line, bracket, '.')};
}

static void require_numbers(term of, size_t count) {
    if (of.numbers.count != count) {
        entry_fail(of.at, "'%s' has %zu numbers here, but takes %zu", of.shape, of.numbers.count,
                   count);
    }
}

static fuzzy_set set_of(term from) {
    const bool is_bell = is_among(from.shape, NAMES("gbellmf", "bell"));
    if (!is_bell && !is_among(from.shape, NAMES("gaussmf", "gaussian"))) {
        entry_fail(from.at,
                   "the set is '%s', which kerf cannot express; it has 'gaussmf' and "
                   "'gbellmf'",
                   from.shape);
    }
    require_numbers(from, is_bell ? 3 : 2);
    const double *numbers = from.numbers.items;
    if (fabs(numbers[0]) < LEAST_WIDTH) {
        entry_fail(from.at, "the set has no width");
    }
    return is_bell ? (fuzzy_set){SET_BELL, numbers[2], numbers[0], numbers[1]}
                   : (fuzzy_set){SET_GAUSSIAN, numbers[1], numbers[0], 0};
}

static void check_consequent(term of, size_t input_count) {
    if (!is_among(of.shape, NAMES("constant", "linear"))) {
        entry_fail(of.at,
                   "the output is '%s', which kerf cannot express; it has 'constant' and "
                   "'linear'",
                   of.shape);
    }
    require_numbers(of, text_matches(of.shape, "linear") ? input_count + 1 : 1);
}

static kerf_channel read_channel(entry_list lines) {
    const entry *name = entries_find(lines, "Name");
    const entry *range = entries_find(lines, "Range");
    kerf_channel channel = {name ? word_of(name) : "", "", 0, 0};
    if (range && !strstr(range->value, "inf") && !strstr(range->value, "Inf")) {
        const entry_numbers ends = entry_split(range, range->value, '.');
        if (ends.count != 2 || ends.items[0] > ends.items[1]) {
            entry_fail(range, "Range must have the form [low high]");
        }
        channel.low = (float)ends.items[0];
        channel.high = (float)ends.items[1];
    }
    return channel;
}

static variable read_variable(entry_list lines) {
    static const char *const settings[] = {"Name", "Range", "NumMFs", "Default", NULL};
    if (lines.count >= MOST_RULES + COUNT_OF(settings)) {
        entry_fail(lines.head, "%s is over the limit of %d sets", lines.head->key, MOST_RULES);
    }
    variable read = {.term_count = entry_count(entries_require(lines, "NumMFs"), 0, MOST_RULES)};
    read.terms = NEW(term, read.term_count);
    for (size_t t = 0; t < read.term_count; t++) {
        read.terms[t] = read_term(entries_require(lines, text_format("MF%zu", t + 1)));
    }
    /* A default is for when no rule fires, and here one always does. */
    for (const entry *at = lines.items; at < lines.items + lines.count; at++) {
        bool is_known = is_among(at->key, settings);
        for (size_t t = 0; t < read.term_count; t++) {
            is_known |= read.terms[t].at == at;
        }
        if (!is_known) {
            entry_fail(at,
                       "\"%.40s\" is not a setting that kerf can express, nor one of the %zu "
                       "sets of NumMFs",
                       at->key, read.term_count);
        }
    }
    return read;
}

static void read_variables(entry_list file, fis_file *to, imported *model) {
    to->variables = NEW(variable, to->input_count + to->output_count);
    model->inputs = NEW(kerf_channel, to->input_count);
    model->outputs = NEW(kerf_channel, to->output_count);
    for (size_t i = 0; i < to->input_count; i++) {
        const entry_list lines = section(file, text_format("[Input%zu]", i + 1));
        const variable read = to->variables[i] = read_variable(lines);
        model->inputs[i] = read_channel(lines);
        for (size_t t = 0; t < read.term_count; t++) {
            set_of(read.terms[t]);
        }
    }
    for (size_t j = 0; j < to->output_count; j++) {
        const entry_list lines = section(file, text_format("[Output%zu]", j + 1));
        const variable read = to->variables[to->input_count + j] = read_variable(lines);
        model->outputs[j] = read_channel(lines);
        for (size_t t = 0; t < read.term_count; t++) {
            check_consequent(read.terms[t], to->input_count);
        }
    }
}

/* A line such as `1 2, 4 (1) : 1`: a term of each variable, 0 for none; the weight; AND. */
typedef struct {
    const term **terms; /* NULL for none */
    double weight;
} rule_line;

static const term *pick_term(const entry *line, variable from, double number) {
    if (number < 0) {
        entry_fail(line, "the rule uses NOT (%g), which kerf cannot express", number);
    }
    if (number != floor(number)) {
        entry_fail(line, "the rule uses a hedge (%g), which kerf cannot express", number);
    }
    const size_t index = entry_whole(line, "a set's number", number, 0, from.term_count);
    return index ? &from.terms[index - 1] : NULL;
}

static rule_line read_rule(const fis_file *from, const entry *line) {
    const size_t count = from->input_count + from->output_count;
    char *rest = text_format("%s", line->key);
    const entry_numbers picks = entry_split(line, strsep(&rest, "("), '.');
    const entry_numbers weight = entry_split(line, rest ? strsep(&rest, ":") : "", '.');
    const entry_numbers joint = entry_split(line, rest ? rest : "", '.');
    if (picks.count != count || weight.count != 1 || joint.count != 1) {
        entry_fail(line,
                   "a rule must have the form `1 2, 1 (1) : 1`, here with %zu numbers "
                   "before the bracket",
                   count);
    }
    if (entry_whole(line, "the rule's connective", joint.items[0], 1, 2) == 2) {
        entry_fail(line, "the rule uses OR, which kerf cannot express");
    }
    if (weight.items[0] < 0) {
        entry_fail(line, "the rule's weight is negative");
    }
    const rule_line rule = {NEW(const term *, count), weight.items[0]};
    for (size_t v = 0; v < count; v++) {
        rule.terms[v] = pick_term(line, from->variables[v], picks.items[v]);
    }
    return rule;
}

static sugeno_system system_of(const fis_file *from, const rule_line *lines, size_t output) {
    sugeno_system system = sugeno_new(from->input_count, from->rules.count);
    system.rule_count = 0;
    for (const rule_line *line = lines; line < lines + from->rules.count; line++) {
        const term *consequent = line->terms[from->input_count + output];
        if (!consequent || line->weight == 0) {
            continue;
        }
        sugeno_rule *rule = &system.rules[system.rule_count++];
        const size_t gain_count = consequent->numbers.count - 1;
        rule->weight = line->weight;
        rule->bias = consequent->numbers.items[gain_count];
        memcpy(rule->gains, consequent->numbers.items, gain_count * sizeof(double));
        for (size_t i = 0; i < from->input_count; i++) {
            rule->sets[i] = line->terms[i] ? set_of(*line->terms[i]) : (fuzzy_set){0};
        }
    }
    if (system.rule_count == 0) {
        entry_fail(from->rules.head, "no rule gives output %zu a value", output + 1);
    }
    return system;
}

static fis_file read_outline(entry_list file) {
    /* As in MATLAB, a Sugeno system takes no notice of ImpMethod and AggMethod. */
    const entry_list system = section(file, "[System]");
    require_method(system, "Type", NAMES("sugeno", "takagi-sugeno", "TakagiSugeno"));
    require_method(system, "AndMethod", NAMES("prod", "algebraic_product", "AlgebraicProduct"));
    require_method(system, "DefuzzMethod", NAMES("wtaver", "WeightedAverage"));
    const fis_file outline = {
        entry_count(entries_require(system, "NumInputs"), 1, KERF_MOST_SUGENO_INPUTS),
        entry_count(entries_require(system, "NumOutputs"), 1, MOST_FIS_OUTPUTS),
        .rules = section(file, "[Rules]")};
    const entry *stated = entries_require(system, "NumRules");
    if (entry_count(stated, 1, MOST_RULES) != outline.rules.count) {
        entry_fail(stated, "NumRules is %s, but [Rules] holds %zu", stated->value,
                   outline.rules.count);
    }
    if (outline.rules.count * outline.input_count * outline.output_count > MOST_GAINS) {
        entry_fail(stated, "rules times inputs times outputs is over the limit of %d", MOST_GAINS);
    }
    return outline;
}

imported fis_import(entry_list file, double rate_hz) {
    fis_file from = read_outline(file);
    imported model = {.input_count = from.input_count,
                      .kind = "fis",
                      .summary = text_format("Sugeno system of %zu rules", from.rules.count)};
    read_variables(file, &from, &model);
    rule_line *lines = NEW(rule_line, from.rules.count);
    for (size_t r = 0; r < from.rules.count; r++) {
        lines[r] = read_rule(&from, &from.rules.items[r]);
    }
    model.net = builder_new(model.inputs, from.input_count, rate_hz);
    for (size_t j = 0; j < from.output_count; j++) {
        const sugeno_system system = system_of(&from, lines, j);
        indices_add(&model.values,
                    sugeno_add(model.net, indices_range(0, from.input_count), &system));
    }
    return model;
}
