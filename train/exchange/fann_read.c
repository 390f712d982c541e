#include "exchange/fann_read.h"

#include "config/config.h"

#include <math.h>
#include <string.h>

enum { MOST_NEURONS = 2048 };

typedef struct {
    entry_list file;
    char decimal_mark; /* FANN writes in its program's locale */
    bool is_full;      /* FANN then takes a neuron's connections by place, and not by index */
    fann_network net;
} reader;

static void check_version(const entry *head) {
    if (strncmp(head->key, "FANN_FIX", strlen("FANN_FIX")) == 0) {
        entry_fail(head, "a fixed point net cannot be imported; save it with fann_save()");
    }
    if (strncmp(head->key, "FANN_FLO_2.", strlen("FANN_FLO_2.")) != 0) {
        entry_fail(head, "%.20s cannot be imported; load it in FANN 2 and save it again",
                   head->key);
    }
}

/* A line of exactly `count` numbers. */
static const double *read_numbers(const reader *from, const entry *at, size_t count) {
    const entry_numbers found = entry_split(at, at->value, from->decimal_mark);
    if (found.count != count) {
        entry_fail(at, "%s holds %zu numbers, where the net needs %zu", at->key, found.count,
                   count);
    }
    if (at->value[0] == '(' && at->value[strlen(at->value) - 1] != ')') {
        entry_fail(at, "%s is cut short: its last bracket is not closed", at->key);
    }
    return found.items;
}

static void read_layers(reader *from) {
    fann_network *net = &from->net;
    const entry *type = entries_find(from->file, "network_type");
    type = type ? type : entries_find(from->file, "shortcut_connections");
    net->is_shortcut = type && entry_count(type, 0, 1);

    const entry *at = entries_require(from->file, "layer_sizes");
    const entry *stated = entries_find(from->file, "num_layers");
    const size_t count = stated ? entry_count(stated, 2, MOST_NEURONS)
                                : MAX(2, entry_split(at, at->value, '.').count);
    const double *sizes = read_numbers(from, at, count);
    size_t total = 0;
    for (size_t l = 0; l < count; l++) {
        const size_t biases = l == 0 || !net->is_shortcut;
        const size_t size = entry_whole(at, "a layer's size", sizes[l], 1 + biases, MOST_NEURONS);
        net->input_count = l == 0 ? size - biases : net->input_count;
        net->output_count = size - biases;
        indices_add(&net->starts, total);
        total += size;
    }
    indices_add(&net->starts, total);
    if (total > MOST_NEURONS || net->input_count + net->output_count > MOST_SIGNALS) {
        entry_fail(at, "over the limit of %d neurons, or of %d inputs and outputs", MOST_NEURONS,
                   MOST_SIGNALS);
    }
}

static neuron read_neuron(const entry *at, size_t index, const double *fields) {
    const size_t count = entry_whole(at, "a neuron's count of inputs", fields[0], 0, MOST_NEURONS);
    if (count == 0) {
        return (neuron){0};
    }
    const neuron_function function = (neuron_function)entry_whole(
        at, "an activation function", fields[1], 0, NEURON_FUNCTION_COUNT - 1);
    if (function > NEURON_TANH_STEPWISE && neuron_curve(function).size == 0) {
        entry_fail(at,
                   "neuron %zu is %s, which kerf cannot express; it has the linear, threshold and "
                   "sigmoid functions",
                   index, neuron_function_name(function));
    }
    if (fields[2] < 0) {
        entry_fail(at, "neuron %zu has a negative steepness, %g", index, fields[2]);
    }
    return (neuron){function, fields[2], {.terms = indices_range(0, count)}};
}

/* Returns the count of connections. */
static size_t read_neurons(reader *from) {
    fann_network *net = &from->net;
    const size_t count = net->starts.items[net->starts.count - 1];
    const entry *at = entries_require(from->file, "neurons");
    const double *fields = read_numbers(from, at, 3 * count);
    net->neurons = NEW(neuron, count);
    size_t connection_count = 0;
    for (size_t n = 0; n < count; n++) {
        net->neurons[n] = read_neuron(at, n, &fields[3 * n]);
        connection_count += net->neurons[n].sum.terms.count;
        if (n < net->starts.items[1] && connection_count > 0) {
            entry_fail(at, "neuron %zu is in the input layer, yet has inputs", n);
        }
    }
    return connection_count;
}

static void connect(const reader *from, const entry *at, size_t layer, size_t index,
                    const double *pairs) {
    const size_t *starts = from->net.starts.items;
    const size_t first = from->net.is_shortcut ? 0 : starts[layer - 1];
    const char *what = text_format("a source of neuron %zu", index);
    weighted_sum *sum = &from->net.neurons[index].sum;
    sum->weights = NEW(double, sum->terms.count);
    for (size_t t = 0; t < sum->terms.count; t++) {
        sum->terms.items[t] = entry_whole(at, what, pairs[2 * t], 0, starts[layer] - 1);
        sum->weights[t] = pairs[2 * t + 1];
        if (from->is_full && sum->terms.items[t] != first + t) {
            entry_fail(at, "%s is %zu, where a fully connected net has %zu", what,
                       sum->terms.items[t], first + t);
        }
    }
}

static void read_connections(const reader *from, size_t count) {
    const entry *at = entries_require(from->file, "connections");
    const double *pairs = read_numbers(from, at, 2 * count);
    const indices starts = from->net.starts;
    for (size_t l = 1; l + 1 < starts.count; l++) {
        for (size_t n = starts.items[l]; n < starts.items[l + 1]; n++) {
            connect(from, at, l, n, pairs);
            pairs += 2 * from->net.neurons[n].sum.terms.count;
        }
    }
}

static double *read_scale(const reader *from, const char *key, size_t count, bool is_divisor) {
    const entry *at = entries_require(from->file, key);
    const double *numbers = read_numbers(from, at, count);
    double *rounded = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        rounded[i] = (float)numbers[i]; /* as FANN holds it, which a large mean shows */
        if (is_divisor && rounded[i] == 0) {
            entry_fail(at, "%s is 0 for signal %zu, so it cannot be scaled", key, i + 1);
        }
    }
    return rounded;
}

/* `side` is "in" or "out". */
static signal_scaling *read_scaling(const reader *from, const char *side, size_t count) {
    signal_scaling *scaling = NEW(signal_scaling, count);
    if (!from->net.is_scaled) {
        for (size_t i = 0; i < count; i++) {
            scaling[i].gain = 1;
        }
        return scaling;
    }
    const double *mean = read_scale(from, text_format("scale_mean_%s", side), count, false);
    const double *spread = read_scale(from, text_format("scale_deviation_%s", side), count, true);
    const double *least = read_scale(from, text_format("scale_new_min_%s", side), count, false);
    const double *factor = read_scale(from, text_format("scale_factor_%s", side), count, true);
    for (size_t i = 0; i < count; i++) {
        scaling[i] = (signal_scaling){mean[i], factor[i] / spread[i], factor[i] + least[i]};
    }
    return scaling;
}

fann_network fann_read(entry_list file) {
    check_version(file.head);
    const entry *rate = entries_find(file, "connection_rate");
    reader from = {file, .decimal_mark = rate && strchr(rate->value, ',') ? ',' : '.'};
    from.is_full = rate && read_numbers(&from, rate, 1)[0] >= 1;
    read_layers(&from);
    read_connections(&from, read_neurons(&from));

    const entry *scaled = entries_find(file, "scale_included");
    from.net.is_scaled =
        scaled ? entry_count(scaled, 0, 1) == 1 : entries_find(file, "scale_mean_in") != NULL;
    from.net.input_scaling = read_scaling(&from, "in", from.net.input_count);
    from.net.output_scaling = read_scaling(&from, "out", from.net.output_count);
    return from.net;
}
