#include "exchange/circuit.h"

#include "base/printable.h"

#include <string.h>

typedef struct {
    circuit made;
    circuit_format format;
    const kerf_header *file;
    weighted_sum *values; /* each of the net's, in terms of the inputs and nodes */
} folding;

static const char *format_name(circuit_format format) {
    return format == FOR_FANN ? "a FANN net" : "a .fis file";
}

static const float *parameters_of(const kerf_header *file, const kerf_stage *stage) {
    return kerf_parameters(file) + stage->parameters;
}

/* One output of a mix or dense stage, before any tanh, in terms of the net's values. */
static weighted_sum stage_sum(const kerf_header *file, const kerf_stage *stage, size_t output) {
    const bool is_mix = stage->kind == KERF_MIX;
    const size_t count = is_mix ? stage->size : (size_t)stage->in_count / stage->size;
    const size_t width = is_mix ? 1 : (size_t)stage->out_count / stage->size;
    const size_t group = output / width;
    const float *own = parameters_of(file, stage) + output % width +
                       group * (is_mix ? 1 + 2 * count : (1 + count) * width);
    weighted_sum sum = {own[0], indices_range(stage->in + group * count, count),
                        NEW(double, count)};
    for (size_t t = 0; t < count; t++) {
        sum.weights[t] = own[is_mix ? 2 + 2 * t : (1 + t) * width];
        if (is_mix) {
            sum.terms.items[t] = stage->in + (size_t)own[1 + 2 * t];
        }
    }
    return sum;
}

/* The stages that the estimates need, first to last. The others serve the band. */
static indices needed_stages(const kerf_header *file) {
    bool *is_needed = NEW(bool, file->value_count);
    for (size_t j = 0; j + file->band_count < file->output_count; j++) {
        is_needed[kerf_ports(file)[file->input_count + j].value] = true;
    }
    const indices all = indices_range(0, file->stage_count);
    size_t first = all.count;
    for (size_t s = all.count; s-- > 0;) {
        const kerf_stage *stage = &kerf_stages(file)[s];
        if (!memchr(&is_needed[stage->out], true, stage->out_count)) {
            continue;
        }
        all.items[--first] = s;
        if (stage->kind != KERF_MIX) {
            memset(&is_needed[stage->in], true, stage->in_count);
        }
        for (size_t j = 0; stage->kind == KERF_MIX && j < stage->out_count; j++) {
            const indices terms = stage_sum(file, stage, j).terms;
            for (size_t t = 0; t < terms.count; t++) {
                is_needed[terms.items[t]] = true;
            }
        }
    }
    return (indices){all.items + first, all.count - first};
}

static bool can_express(circuit_format format, const kerf_stage *stage) {
    if (stage->kind == KERF_PIECEWISE ||
        (stage->kind == KERF_DENSE && stage->option == KERF_TANH)) {
        return format == FOR_FANN;
    }
    return stage->kind == KERF_MIX || stage->kind == KERF_DENSE || stage->kind == KERF_LAG ||
           (stage->kind == KERF_SUGENO && format == FOR_FIS);
}

static const char *describe_kind(size_t kind) {
    static const char *const meanings[] = {[KERF_DENSE] = "tanh neurons",
                                           [KERF_HIGHPASS] = "filters",
                                           [KERF_PRESLIDING] = "friction states",
                                           [KERF_NORM] = "a resultant or magnitude",
                                           [KERF_SUGENO] = "fuzzy rules",
                                           [KERF_STATE_SPACE] = "an observer",
                                           [KERF_PROFILE] = "a stored curve",
                                           [KERF_ECHO] = "hindsight",
                                           [KERF_PIECEWISE] = "clamped or stepwise neurons"};
    return kind < COUNT_OF(meanings) && meanings[kind]
               ? text_format("%s (%s)", stage_name(kind), meanings[kind])
               : stage_name(kind);
}

static void refuse_foreign_stages(const folding *job, indices needed) {
    const char **kinds = NULL;
    size_t count = 0;
    bool is_listed[UINT8_MAX] = {false};
    for (size_t s = 0; s < needed.count; s++) {
        const kerf_stage *stage = &kerf_stages(job->file)[needed.items[s]];
        if (!can_express(job->format, stage) && !is_listed[stage->kind]) {
            is_listed[stage->kind] = true;
            APPEND(kinds, count) = describe_kind(stage->kind);
        }
    }
    if (count > 0) {
        fail("%s: %s cannot express these stages: %s. Use --format c, or train with `model: %s`",
             job->made.net->path, format_name(job->format), text_join(kinds, count, ", "),
             job->format == FOR_FANN ? "{kind: mlp, features: lagged}" : "{kind: anfis}");
    }
}

static weighted_sum lone(size_t term) {
    const weighted_sum sum = {0, indices_range(term, 1), NEW(double, 1)};
    sum.weights[0] = 1;
    return sum;
}

/* Puts each value's own sum in its place. The terms come out in order, and none has weight 0. */
static weighted_sum folded(const folding *job, weighted_sum of_values) {
    const size_t count = job->made.input_count + job->made.node_count;
    weighted_sum sum = {.bias = of_values.bias, .weights = NEW(double, count)};
    for (size_t v = 0; v < of_values.terms.count; v++) {
        const weighted_sum *part = &job->values[of_values.terms.items[v]];
        sum.bias += of_values.weights[v] * part->bias;
        for (size_t t = 0; t < part->terms.count; t++) {
            sum.weights[part->terms.items[t]] += of_values.weights[v] * part->weights[t];
        }
    }
    for (size_t t = 0; t < count; t++) {
        if (sum.weights[t] != 0) {
            sum.weights[sum.terms.count] = sum.weights[t];
            indices_add(&sum.terms, t);
        }
    }
    sum.weights = reallocate(sum.weights, sum.terms.count + 1, sizeof(double));
    return sum;
}

static weighted_sum add_node(folding *job, circuit_node added) {
    APPEND(job->made.nodes, job->made.node_count) = added;
    return lone(job->made.input_count + job->made.node_count - 1);
}

static bool is_shifted_input(const folding *job, weighted_sum sum) {
    return sum.terms.count == 1 && sum.weights[0] == 1 &&
           sum.terms.items[0] < job->made.input_count;
}

/* The input of which one of a stage's values is a copy. */
static size_t input_read(const folding *job, const kerf_stage *stage, size_t index) {
    const weighted_sum sum = job->values[stage->in + index];
    if (!is_shifted_input(job, sum) || sum.bias != 0) {
        fail("%s: %s cannot express the stage %s here, where it reads computed values",
             job->made.net->path, format_name(job->format), describe_kind(stage->kind));
    }
    return sum.terms.items[0];
}

static weighted_sum fold_sum(folding *job, const kerf_stage *stage, size_t output) {
    const weighted_sum sum = folded(job, stage_sum(job->file, stage, output));
    if (stage->kind == KERF_DENSE && stage->option == KERF_TANH) {
        return add_node(job, (circuit_node){.unit = {NEURON_TANH, 1, sum}});
    }
    /* Centring stays a step of its own, or the mean would cancel against the input in float. */
    if (job->format == FOR_FANN && is_shifted_input(job, sum) && sum.bias != 0) {
        return add_node(job, (circuit_node){.unit = {NEURON_LINEAR, 0, sum}});
    }
    return sum;
}

static bool is_curve(const folding *job, const kerf_stage *stage, stage_plan curve) {
    bool is_same = curve.size == stage->size;
    for (size_t i = 0; is_same && i < 3 * curve.size; i++) {
        is_same = parameters_of(job->file, stage)[i] == (float)curve.parameters[i];
    }
    return is_same;
}

static neuron neuron_of_curve(const folding *job, const kerf_stage *stage) {
    for (unsigned function = 0; function < NEURON_FUNCTION_COUNT; function++) {
        if (is_curve(job, stage, neuron_curve((neuron_function)function))) {
            return (neuron){.function = (neuron_function)function, .steepness = 1};
        }
    }
    const double limit = -parameters_of(job->file, stage)[1];
    if (limit <= 0 || !is_curve(job, stage, neuron_clamp(limit))) {
        fail("%s: no FANN neuron has the curve of its piecewise stage", job->made.net->path);
    }
    return (neuron){.function = NEURON_LINEAR, .steepness = NEURON_CLAMP / limit};
}

static void fold_stage(folding *job, const kerf_stage *stage) {
    weighted_sum *out = &job->values[stage->out];
    if (stage->kind == KERF_SUGENO) {
        circuit_node system = {.rules = stage};
        for (size_t i = 0; i < stage->in_count; i++) {
            indices_add(&system.unit.sum.terms, input_read(job, stage, i));
        }
        *out = add_node(job, system);
    } else if (stage->kind == KERF_PIECEWISE) {
        neuron unit = neuron_of_curve(job, stage);
        for (size_t j = 0; j < stage->out_count; j++) {
            unit.sum = job->values[stage->in + j];
            out[j] = add_node(job, (circuit_node){.unit = unit});
        }
    } else {
        for (size_t j = 0; j < stage->out_count; j++) {
            out[j] = fold_sum(job, stage, j);
        }
    }
}

circuit circuit_of(const frozen_net *net, circuit_format format) {
    const kerf_header *file = net->net.bytes;
    folding job = {{.net = net}, format, file, NEW(weighted_sum, file->value_count)};
    circuit *made = &job.made;
    const indices needed = needed_stages(file);
    refuse_foreign_stages(&job, needed);

    made->input_count = file->input_count;
    for (size_t s = 0; s < needed.count; s++) {
        const kerf_stage *stage = &kerf_stages(file)[needed.items[s]];
        made->input_count += stage->kind == KERF_LAG ? stage->out_count : 0;
    }
    made->inputs = NEW(circuit_input, made->input_count);
    size_t fed = 0;
    for (; fed < file->input_count; fed++) {
        made->inputs[fed].input = fed;
        job.values[fed] = lone(fed);
    }
    for (size_t s = 0; s < needed.count; s++) {
        const kerf_stage *stage = &kerf_stages(file)[needed.items[s]];
        if (stage->kind != KERF_LAG) {
            fold_stage(&job, stage);
            continue;
        }
        for (size_t j = 0; j < stage->out_count; j++, fed++) {
            made->inputs[fed] = made->inputs[input_read(&job, stage, j % stage->in_count)];
            made->inputs[fed].lag += 1 + j / stage->in_count;
            job.values[stage->out + j] = lone(fed);
        }
    }

    made->output_count = (size_t)file->output_count - file->band_count;
    made->outputs = NEW(weighted_sum, made->output_count);
    for (size_t j = 0; j < made->output_count; j++) {
        made->outputs[j] = job.values[kerf_ports(file)[file->input_count + j].value];
    }
    return *made;
}

static const char *describe_input(const kerf_net *net, circuit_input fed) {
    const kerf_channel channel = kerf_net_input(net, fed.input);
    const char *name = text_with_unit(channel.name, channel.unit);
    return fed.lag ? text_format("%s, %zu sample%s ago", name, fed.lag, fed.lag > 1 ? "s" : "")
                   : name;
}

void circuit_explain(const circuit *of, const char *path) {
    const kerf_net *net = &of->net->net;
    if (of->input_count > net->input_count) {
        warn("%s: the format has no lags, so feed it these %zu inputs, in this order, at %g Hz:",
             path, of->input_count, (double)net->sample_rate_hz);
        for (size_t i = 0; i < of->input_count; i++) {
            fprintf(stderr, "  %zu. %s\n", i + 1, printable(describe_input(net, of->inputs[i])));
        }
    }
    if (net->band_count > 0) {
        const char **names = NEW(const char *, net->band_count);
        for (size_t j = 0; j < net->band_count; j++) {
            names[j] = kerf_net_output(net, of->output_count + j).name;
        }
        warn("%s: the format has no 95 %% band, so it is left out: %s", path,
             text_join(names, net->band_count, ", "));
    }
}
