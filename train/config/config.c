#include "config/config.h"

#include "base/text.h"
#include "config/phases.h"

static const node *column_entry(const config *of, const node *name) {
    return node_get(node_get(of->root, "columns"), node_text(name));
}

static signal_rule read_rule(const config *of, const node *name) {
    signal_rule rule = {.name = node_text(name), .from = name->text, .scale = 1, .named = name};
    const node *entry = column_entry(of, name);
    if (phases_listed(entry)) {
        node_fail(name,
                  "%s is computed from phases, so it can only be an input or an axis's current",
                  rule.name);
    }
    if (!entry) {
        return rule;
    }
    rule.named = entry;
    if (entry->kind == NODE_SCALAR) {
        rule.from = node_text(entry);
        return rule;
    }
    rule.from = node_text_or(entry, "from", rule.name);
    rule.scale = node_number_or(entry, "scale", 1);
    rule.unit = node_text_or(entry, "unit", NULL);
    rule.rated = node_positive_or(entry, "rated", 0);
    if (rule.scale == 0) {
        node_fail(entry, "the scale of %s is 0", rule.name);
    }
    return rule;
}

static const signal_rule *read_optional_rule(const config *of, const char *key) {
    const node *name = node_get(of->root, key);
    if (!name) {
        return NULL;
    }
    signal_rule *rule = NEW(signal_rule, 1);
    *rule = read_rule(of, name);
    return rule;
}

static void check_columns(const node *columns) {
    if (columns && columns->kind != NODE_MAP) {
        node_fail(columns, "columns must hold entries such as `F_y: {from: 3, unit: N}`");
    }
    for (size_t i = 0; columns && i < columns->count; i++) {
        if (columns->items[i].kind != NODE_SCALAR && !phases_listed(&columns->items[i])) {
            node_allow(&columns->items[i], NAMES("from", "scale", "unit", "rated", "resultant", "d",
                                                 "q", "rms", "range"));
        }
    }
}

/* Appends a signal, and returns its index. `count` is the inputs' or the targets'. */
static size_t add_signal(config *to, const node *name, size_t *count) {
    const size_t index = config_signal_count(to);
    if (index == MOST_SIGNALS) {
        node_fail(name, "over the limit of %d inputs and outputs", MOST_SIGNALS);
    }
    to->signals[index] = read_rule(to, name);
    for (size_t i = 0; i < index; i++) {
        const bool may_recur = count == &to->input_count && to->signals[i].stands_for;
        if (!may_recur && text_matches(to->signals[i].name, name->text)) {
            node_fail(name, "\"%s\" is used twice among the axes, inputs and outputs", name->text);
        }
    }
    ++*count;
    return index;
}

/* A current that comes from phases has its first phase in its place, and the rest at the end. */
static size_t add_current(config *to, const node *name) {
    const node *entry = column_entry(to, name);
    if (!phases_listed(entry)) {
        return add_signal(to, name, &to->input_count);
    }
    phase_rule rule = phases_read(entry);
    indices_add(&rule.parts, add_signal(to, node_item(phases_listed(entry), 0), &to->input_count));
    to->signals[rule.parts.items[0]].stands_for = name->text;
    APPEND(to->phases, to->phase_count) = rule;
    return rule.parts.items[0];
}

static size_t find_or_add_extra(config *to, const node *name) {
    for (size_t i = 0; i < to->input_count; i++) {
        if (!to->signals[i].is_position && text_matches(to->signals[i].name, node_text(name))) {
            return i;
        }
    }
    to->extra_count++;
    return add_signal(to, name, &to->input_count);
}

static void add_further_phases(config *to, phase_rule *rule) {
    const node *phases = phases_listed(rule->named);
    for (size_t i = 1; i < node_length(phases); i++) {
        indices_add(&rule->parts, find_or_add_extra(to, node_item(phases, i)));
    }
    const node *angle = node_get(rule->named, "angle");
    if (angle) {
        const size_t input = find_or_add_extra(to, angle);
        to->signals[input].is_angle = true;
        indices_add(&rule->parts, input);
    }
}

static axis_rule read_axis(config *to, const node *entry) {
    node_allow(entry, NAMES("current", "velocity", "position", "command"));
    const node *velocity = node_get(entry, "velocity");
    const node *position = node_get(entry, "position");
    if (!velocity == !position) {
        node_fail(entry, "axis %s needs either a velocity or a position", entry->key);
    }
    axis_rule read = {.name = entry->key, .command = NO_COMMAND};
    read.current = add_current(to, node_require(entry, "current"));
    read.velocity = add_signal(to, velocity ? velocity : position, &to->input_count);
    to->signals[read.velocity].is_position = !velocity;
    return read;
}

/* Only where the model uses them, so that no other net asks for these columns. */
static void add_commands(config *to, const node *axes) {
    const node *model = node_get(to->root, "model");
    if (!model || model->kind != NODE_MAP || !node_choice_or_first(model, "servo", SERVO_MODELS)) {
        return;
    }
    for (size_t a = 0; a < to->axis_count; a++) {
        const node *command = node_get(&axes->items[a], "command");
        if (command) {
            to->axes[a].command = add_signal(to, command, &to->input_count);
            to->signals[to->axes[a].command].is_position = true;
            to->extra_count++;
        }
    }
}

/* A force may be both an output and a part of a resultant. */
static size_t find_or_add_target(config *to, const node *name) {
    for (size_t t = 0; t < to->target_count; t++) {
        if (text_matches(config_target(to, t)->name, node_text(name))) {
            return t;
        }
    }
    return add_signal(to, name, &to->target_count) - to->input_count;
}

static void add_output(config *to, const node *name) {
    output_rule added = {.name = node_text(name)};
    for (size_t j = 0; j < to->output_count; j++) {
        if (text_matches(to->outputs[j].name, added.name)) {
            node_fail(name, "\"%s\" is used twice among the outputs", added.name);
        }
    }
    if (to->output_count == MOST_SIGNALS) {
        node_fail(name, "over the limit of %d outputs", MOST_SIGNALS);
    }
    const node *entry = column_entry(to, name);
    const node *parts = entry && entry->kind == NODE_MAP ? node_get(entry, "resultant") : NULL;
    if (parts && (node_length(parts) < 2 || entry->count > 1)) {
        node_fail(parts, "a resultant lists two or more forces, and takes no other key");
    }
    for (size_t i = 0; i < node_length(parts ? parts : name); i++) {
        indices_add(&added.targets, find_or_add_target(to, node_item(parts ? parts : name, i)));
    }
    APPEND(to->outputs, to->output_count) = added;
}

static void read_signals(config *to) {
    const node *axes = node_get(to->root, "axes");
    if (axes && axes->kind != NODE_MAP) {
        node_fail(axes, "axes must hold entries such as `x: {current: iq_x, velocity: v_x}`");
    }
    for (size_t i = 0; axes && i < axes->count; i++) {
        const axis_rule read = read_axis(to, &axes->items[i]);
        APPEND(to->axes, to->axis_count) = read;
    }
    const node *inputs = node_get(to->root, "inputs");
    for (size_t i = 0; i < node_length(inputs); i++) {
        add_current(to, node_item(inputs, i));
    }
    add_commands(to, axes);
    for (size_t p = 0; p < to->phase_count; p++) {
        add_further_phases(to, &to->phases[p]);
    }
    if (to->input_count == 0) {
        node_fail(to->root, "the file needs \"axes\" or \"inputs\"");
    }
    const node *outputs = node_get(to->root, "outputs");
    for (size_t i = 0; i < node_length(outputs); i++) {
        add_output(to, node_item(outputs, i));
    }
}

static const config *parse(const char *path, const char *text) {
    config *read = NEW(config, 1);
    *read = (config){.path = path, .text = text, .root = node_parse(path, text)};
    node_allow(read->root,
               NAMES("train", "air", "test", "time", "rate", "columns", "axes", "inputs", "outputs",
                     "group", "format", "dynamometer", "model", "band", "seed", "cuts"));
    check_columns(node_get(read->root, "columns"));
    read->signals = NEW(signal_rule, MOST_SIGNALS);
    read_signals(read);
    read->time = read_optional_rule(read, "time");
    read->group = read_optional_rule(read, "group");
    read->rate_hz = node_positive_or(read->root, "rate", 0);
    read->model = node_get(read->root, "model");
    read->seed = node_whole_or(read->root, "seed", 1, 0, UINT32_MAX);
    return read;
}

const config *config_parse(const char *path, const char *text) {
    const config *read = parse(path, text);
    if (read->output_count == 0) {
        node_fail(node_require(read->root, "outputs"), "outputs is empty");
    }
    return read;
}

const config *config_read_with_optional_outputs(const char *path) {
    return parse(path, node_read_text(path));
}

/* The column that `kerf run` adds under this name, or NULL. */
static const char *added_column(const config *of, const char *name) {
    if (text_matches(name, "time") || text_matches(name, "flags")) {
        return text_format("its %s", name);
    }
    for (size_t j = 0; j < of->output_count; j++) {
        if (text_matches(name, text_format("%s_band", of->outputs[j].name))) {
            return text_format("the band of %s", of->outputs[j].name);
        }
    }
    return NULL;
}

const config *config_read(const char *path) {
    const config *read = config_parse(path, node_read_text(path));
    for (size_t j = 0; j < read->output_count; j++) {
        const char *name = read->outputs[j].name;
        const char *taken = added_column(read, name);
        if (taken) {
            node_fail(
                node_item(node_get(read->root, "outputs"), j),
                "an output cannot be named \"%s\", since `kerf run` writes %s under that name; "
                "rename it, as in `columns: {NEW_NAME: {from: %s}}`",
                name, taken, name);
        }
    }
    return read;
}

bool config_takes_position(const config *of) {
    for (size_t i = 0; i < of->input_count; i++) {
        if (of->signals[i].is_position) {
            return true;
        }
    }
    return false;
}
