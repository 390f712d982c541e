/* A Sugeno .fis file. Each output has rules of its own, which leave the other outputs alone. */
#include "base/output.h"
#include "base/text.h"
#include "exchange/circuit.h"
#include "exchange/export.h"
#include "freeze/sugeno.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Other tools want a set in every rule, so one with none gets this, which is 1 everywhere. */
static const fuzzy_set everywhere = {SET_GAUSSIAN, 0, 1e17, 0};

typedef struct {
    const char *name;
    kerf_channel channel;
    const char **terms; /* each as it is written: 'gaussmf',[1 0] */
    size_t term_count;
} variable;

typedef struct {
    const circuit *flat;
    variable *variables; /* the inputs, then the outputs */
    size_t variable_count;
    buffer rules;
    size_t rule_count;
} fis_draft;

static bool is_taken(const fis_draft *draft, const char *name) {
    static const char *const rule_words[] = {"if", "is", "and", "or", "then", "with"};
    bool is_found = false;
    for (size_t i = 0; i < COUNT_OF(rule_words); i++) {
        is_found |= text_matches(name, rule_words[i]);
    }
    for (size_t v = 0; v < draft->variable_count; v++) {
        is_found |= text_matches(name, draft->variables[v].name);
    }
    return is_found;
}

/* The format has no escapes, and its readers build sentences from the names. */
static void add_variable(fis_draft *to, kerf_channel channel, size_t lag) {
    char *name = text_format("%s%s", channel.name, lag ? text_format("_lag%zu", lag) : "");
    for (char *letter = name; *letter; letter++) {
        if (!isalnum((unsigned char)*letter)) {
            *letter = '_';
        }
    }
    while (is_taken(to, name)) {
        name = text_format("%s_", name);
    }
    if (lag == 0 && strcmp(name, channel.name) != 0) {
        warn("\"%s\" is named %s in the .fis file", channel.name, name);
    }
    APPEND(to->variables, to->variable_count) = (variable){.name = name, .channel = channel};
}

/* The term's number from 1; an equal one serves again. */
static size_t add_term(variable *to, const char *text) {
    for (size_t t = 0; t < to->term_count; t++) {
        if (strcmp(to->terms[t], text) == 0) {
            return t + 1;
        }
    }
    APPEND(to->terms, to->term_count) = text;
    return to->term_count;
}

static size_t add_set(variable *to, fuzzy_set set) {
    if (set.shape == SET_NONE) {
        return 0;
    }
    const double width = fabs(set.width);
    return add_term(to,
                    set.shape == SET_BELL
                        ? text_format("'gbellmf',[%.9g %.9g %.9g]", width, set.slope, set.centre)
                        : text_format("'gaussmf',[%.9g %.9g]", width, set.centre));
}

static size_t add_consequent(variable *to, const sugeno_rule *rule, size_t input_count) {
    buffer gains = {0};
    bool is_constant = true;
    for (size_t i = 0; i < input_count; i++) {
        buffer_print(&gains, "%.9g ", rule->gains[i]);
        is_constant &= rule->gains[i] == 0;
    }
    return add_term(to, is_constant ? text_format("'constant',[%.9g]", rule->bias)
                                    : text_format("'linear',[%s%.9g]", gains.bytes, rule->bias));
}

static void add_rule(fis_draft *to, const sugeno_rule *rule, size_t output) {
    const size_t input_count = to->flat->input_count;
    bool has_set = false;
    for (size_t i = 0; i < input_count; i++) {
        has_set |= rule->sets[i].shape != SET_NONE;
    }
    for (size_t i = 0; i < input_count; i++) {
        const fuzzy_set set = i == 0 && !has_set ? everywhere : rule->sets[i];
        buffer_print(&to->rules, "%s%zu", i ? " " : "", add_set(&to->variables[i], set));
    }
    const size_t term = add_consequent(&to->variables[input_count + output], rule, input_count);
    for (size_t j = 0; j < to->flat->output_count; j++) {
        buffer_print(&to->rules, "%s %zu", j ? "" : ",", j == output ? term : 0);
    }
    buffer_print(&to->rules, " (%.7g) : 1\n", rule->weight);
    to->rule_count++;
}

/* A node's rules over all of the inputs, with their consequents times `gain`. */
static sugeno_system spread_rules(const circuit *flat, const circuit_node *from, double gain) {
    const sugeno_system own = sugeno_read(flat->net->net.bytes, from->rules);
    const sugeno_system spread = sugeno_new(flat->input_count, own.rule_count);
    for (size_t r = 0; r < own.rule_count; r++) {
        spread.rules[r].weight = own.rules[r].weight;
        spread.rules[r].bias = gain * own.rules[r].bias;
        for (size_t i = 0; i < own.input_count; i++) {
            const size_t input = from->unit.sum.terms.items[i];
            if (spread.rules[r].sets[input].shape != SET_NONE) {
                fail("%s: a .fis file cannot express a rule that reads an input twice",
                     flat->net->path);
            }
            spread.rules[r].sets[input] = own.rules[r].sets[i];
            spread.rules[r].gains[input] += gain * own.rules[r].gains[i];
        }
    }
    return spread;
}

/* The rules' shares add up to 1, so an output's linear part goes into every consequent. */
static sugeno_system system_of(const circuit *flat, weighted_sum output) {
    size_t linear_count = 0;
    while (linear_count < output.terms.count &&
           output.terms.items[linear_count] < flat->input_count) {
        linear_count++;
    }
    if (output.terms.count > linear_count + 1) {
        fail("%s: a .fis file cannot express a sum of several fuzzy systems", flat->net->path);
    }
    const sugeno_system system =
        linear_count == output.terms.count
            ? sugeno_new(flat->input_count, 1)
            : spread_rules(flat, &flat->nodes[output.terms.items[linear_count] - flat->input_count],
                           output.weights[linear_count]);
    for (size_t r = 0; r < system.rule_count; r++) {
        system.rules[r].bias += output.bias;
        for (size_t t = 0; t < linear_count; t++) {
            system.rules[r].gains[output.terms.items[t]] += output.weights[t];
        }
    }
    return system;
}

static void write_variable(buffer *to, const variable *own, const char *role, size_t number) {
    buffer_print(to, "\n[%s%zu]\nName='%s'\nRange=[%.9g %.9g]\nNumMFs=%zu\n", role, number,
                 own->name, (double)own->channel.low, (double)own->channel.high, own->term_count);
    for (size_t t = 0; t < own->term_count; t++) {
        buffer_print(to, "MF%zu='mf%zu':%s\n", t + 1, t + 1, own->terms[t]);
    }
}

void export_fis(const frozen_net *net, const char *path) {
    const circuit flat = circuit_of(net, FOR_FIS);
    fis_draft draft = {.flat = &flat};
    for (size_t i = 0; i < flat.input_count; i++) {
        add_variable(&draft, kerf_net_input(&net->net, flat.inputs[i].input), flat.inputs[i].lag);
    }
    for (size_t j = 0; j < flat.output_count; j++) {
        add_variable(&draft, kerf_net_output(&net->net, j), 0);
        const sugeno_system system = system_of(&flat, flat.outputs[j]);
        for (size_t r = 0; r < system.rule_count; r++) {
            add_rule(&draft, &system.rules[r], j);
        }
    }
    buffer text = {0};
    buffer_print(&text,
                 "[System]\nName='kerf'\nType='sugeno'\nVersion=2.0\nNumInputs=%zu\n"
                 "NumOutputs=%zu\nNumRules=%zu\nAndMethod='prod'\nOrMethod='probor'\n"
                 "ImpMethod='prod'\nAggMethod='sum'\nDefuzzMethod='wtaver'\n",
                 flat.input_count, flat.output_count, draft.rule_count);
    for (size_t v = 0; v < draft.variable_count; v++) {
        const bool is_input = v < flat.input_count;
        write_variable(&text, &draft.variables[v], is_input ? "Input" : "Output",
                       is_input ? v + 1 : v + 1 - flat.input_count);
    }
    buffer_print(&text, "\n[Rules]\n%s", draft.rules.bytes);
    file_write(path, text.bytes, text.size);
    circuit_explain(&flat, path);
}
