/* A FANN network as stages: one dense stage for the neurons of a layer that are alike. */
#include "exchange/fann_read.h"
#include "exchange/imported.h"

#include <math.h>

/* Every function but the linear one is flat from here on, so a wider clamp changes nothing. */
#define SATURATED_SUM 8.0

/* A neuron's output is gain * value + offset. Its readers fold both into their weights. */
typedef struct {
    size_t value;
    double gain; /* 0 for a bias */
    double offset;
} neuron_place;

typedef struct {
    const fann_network *from;
    builder *to;
    neuron_place *places;
} translation;

/* A mean is taken off in a stage of its own. Folded into the weights, it would cancel against the
 * input in float, and take most of the digits with it. */
static void place_inputs(const translation *job) {
    const size_t count = job->from->input_count;
    const signal_scaling *scaling = job->from->input_scaling;
    indices values = indices_range(0, count);
    if (job->from->is_scaled) {
        double one = 1;
        weighted_sum *centred = NEW(weighted_sum, count);
        for (size_t i = 0; i < count; i++) {
            centred[i] = (weighted_sum){-scaling[i].mean, {&values.items[i], 1}, &one};
        }
        values = builder_add_sums(job->to, centred, count);
    }
    for (size_t i = 0; i < count; i++) {
        job->places[i] = (neuron_place){values.items[i], scaling[i].gain, scaling[i].offset};
    }
}

/* INFINITY where the clamp has no effect. */
static double clamp_of(const neuron *of) {
    const double limit = NEURON_CLAMP / of->steepness;
    const double harmless = of->function == NEURON_LINEAR ? 1e30 : SATURATED_SUM;
    return limit < harmless ? limit : INFINITY;
}

static const neuron *member(const translation *job, indices group, size_t index) {
    return &job->from->neurons[group.items[index]];
}

/* All values from the first to the last that the group reads, so that none need be gathered. */
static indices values_read(const translation *job, indices group) {
    size_t first = SIZE_MAX;
    size_t last = 0;
    for (size_t j = 0; j < group.count; j++) {
        const indices terms = member(job, group, j)->sum.terms;
        for (size_t t = 0; t < terms.count; t++) {
            const neuron_place source = job->places[terms.items[t]];
            first = source.gain == 0 ? first : MIN(first, source.value);
            last = MAX(last, source.value);
        }
    }
    first = MIN(first, last);
    return indices_range(first, last - first + 1);
}

static indices add_sums(const translation *job, indices group, kerf_activation activation) {
    const indices in = values_read(job, group);
    double *rows = NEW(double, (in.count + 1) * group.count);
    for (size_t j = 0; j < group.count; j++) {
        const neuron *own = member(job, group, j);
        for (size_t t = 0; t < own->sum.terms.count; t++) {
            const neuron_place source = job->places[own->sum.terms.items[t]];
            const double weight = own->steepness * own->sum.weights[t];
            rows[j] += weight * source.offset;
            if (source.gain != 0) {
                rows[(1 + source.value - in.items[0]) * group.count + j] += weight * source.gain;
            }
        }
    }
    return builder_add(job->to, in, (stage_plan){KERF_DENSE, activation, 1, group.count, rows});
}

static indices add_curve(builder *to, indices in, stage_plan curve) {
    curve.out_count = in.count;
    return curve.size ? builder_add(to, in, curve) : in;
}

static indices add_tanh(builder *to, indices in) {
    double *rows = NEW(double, 2 * in.count);
    for (size_t j = 0; j < in.count; j++) {
        rows[2 * j + 1] = 1;
    }
    return builder_add(to, in, (stage_plan){KERF_DENSE, KERF_TANH, in.count, in.count, rows});
}

static void add_group(const translation *job, indices group) {
    const neuron_function function = member(job, group, 0)->function;
    const double limit = clamp_of(member(job, group, 0));
    const bool has_tanh = function == NEURON_TANH || function == NEURON_SIGMOID;
    indices values = add_sums(job, group, has_tanh && isinf(limit) ? KERF_TANH : KERF_LINEAR);
    if (!isinf(limit)) {
        values = add_curve(job->to, values, neuron_clamp(limit));
        values = has_tanh ? add_tanh(job->to, values) : values;
    }
    values = add_curve(job->to, values, neuron_curve(function));

    const double offset = function == NEURON_SIGMOID ? 0.5 : 0; /* the sigmoid is (1 + tanh) / 2 */
    for (size_t j = 0; j < group.count; j++) {
        job->places[group.items[j]] = (neuron_place){values.items[j], 1 - offset, offset};
    }
}

static void add_layer(const translation *job, size_t first, size_t end) {
    const neuron *neurons = job->from->neurons;
    for (size_t n = first; n < end; n++) {
        if (neurons[n].sum.terms.count == 0 || job->places[n].gain != 0) {
            continue;
        }
        indices alike = {0};
        indices_add(&alike, n);
        for (size_t m = n + 1; m < end; m++) {
            if (neurons[m].sum.terms.count > 0 && neurons[m].function == neurons[n].function &&
                clamp_of(&neurons[m]) == clamp_of(&neurons[n])) {
                indices_add(&alike, m);
            }
        }
        add_group(job, alike);
    }
}

static void add_outputs(const translation *job, imported *model) {
    const fann_network *from = job->from;
    const size_t first = from->starts.items[from->starts.count - 2];
    weighted_sum *sums = NEW(weighted_sum, from->output_count);
    model->outputs = NEW(kerf_channel, from->output_count);
    for (size_t j = 0; j < from->output_count; j++) {
        const neuron_place place = job->places[first + j];
        const signal_scaling scaling = from->output_scaling[j];
        sums[j] = (weighted_sum){scaling.mean + (place.offset - scaling.offset) / scaling.gain,
                                 indices_range(place.value, 1), NEW(double, 1)};
        sums[j].weights[0] = place.gain / scaling.gain;

        const neuron *own = &from->neurons[first + j];
        const double bound = own->function == NEURON_LINEAR ? clamp_of(own) : 1;
        const double reach = fmin(bound * fabs(sums[j].weights[0]), UNKNOWN_RANGE);
        model->outputs[j] =
            (kerf_channel){"", "", (float)(sums[j].bias - reach), (float)(sums[j].bias + reach)};
    }
    model->values = builder_add_sums(job->to, sums, from->output_count);
}

static const char *describe(const fann_network *net) {
    buffer text = {0};
    buffer_print(&text, "FANN %snetwork %zu", net->is_shortcut ? "shortcut " : "",
                 net->input_count);
    for (size_t l = 1; l + 1 < net->starts.count; l++) {
        buffer_print(&text, "-%zu",
                     net->starts.items[l + 1] - net->starts.items[l] - !net->is_shortcut);
    }
    buffer_print(&text, "%s", net->is_scaled ? " with its stored scaling" : "");
    return text.bytes;
}

imported fann_import(entry_list file, double rate_hz) {
    const fann_network from = fann_read(file);
    imported model = {.input_count = from.input_count, .kind = "fann", .summary = describe(&from)};
    model.inputs = NEW(kerf_channel, from.input_count);
    for (size_t i = 0; i < from.input_count; i++) {
        model.inputs[i] = (kerf_channel){"", "", 0, 0};
    }
    model.net = builder_new(model.inputs, from.input_count, rate_hz);

    const size_t neuron_count = from.starts.items[from.starts.count - 1];
    const translation job = {&from, model.net, NEW(neuron_place, neuron_count)};
    for (size_t n = 0; n < neuron_count; n++) {
        job.places[n].offset = 1;
    }
    place_inputs(&job);
    for (size_t l = 1; l + 1 < from.starts.count; l++) {
        add_layer(&job, from.starts.items[l], from.starts.items[l + 1]);
    }
    add_outputs(&job, &model);
    return model;
}
