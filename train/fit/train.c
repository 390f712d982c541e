#include "fit/train.h"

#include "base/progress.h"
#include "fit/band.h"
#include "fit/crossed.h"
#include "fit/friction.h"
#include "fit/glitches.h"
#include "fit/phases.h"
#include "freeze/formula.h"
#include "signal/units.h"

#include <math.h>

/* Noise alone takes a later cut a little past the training cuts' extremes. */
#define RANGE_MARGIN 0.05F

static kerf_channel with_margin(kerf_channel seen) {
    const float margin = seen.high > seen.low ? RANGE_MARGIN * (seen.high - seen.low) : 1;
    return (kerf_channel){seen.name, seen.unit, seen.low - margin, seen.high + margin};
}

static void widen(kerf_channel *seen, double reach) {
    if (reach > 0) {
        seen->low = fminf(seen->low, (float)-reach);
        seen->high = fmaxf(seen->high, (float)reach);
    }
}

static kerf_channel signal_channel(const dataset *data, size_t signal) {
    kerf_channel seen = {layout_name(data->layout, signal), layout_unit(data->layout, signal),
                         INFINITY, -INFINITY};
    for (size_t r = 0; r < data->row_count; r++) {
        seen.low = fminf(seen.low, dataset_signal(data, r, signal));
        seen.high = fmaxf(seen.high, dataset_signal(data, r, signal));
    }
    return seen;
}

static kerf_channel output_channel(const dataset *data, size_t output, const double *reach) {
    const output_rule *rule = &data->layout->config->outputs[output];
    kerf_channel seen = {rule->name,
                         layout_unit(data->layout, data->input_count + rule->targets.items[0]),
                         INFINITY, -INFINITY};
    for (size_t r = 0; r < data->row_count; r++) {
        seen.low = fminf(seen.low, (float)dataset_output(data, r, output));
        seen.high = fmaxf(seen.high, (float)dataset_output(data, r, output));
    }
    for (size_t i = 0; i < rule->targets.count; i++) {
        widen(&seen, reach[data->input_count + rule->targets.items[i]]);
    }
    return with_margin(seen);
}

/* The outputs', then their bands'. */
static const kerf_channel *output_channels(const dataset *data, const double *reach) {
    const size_t count = data->layout->config->output_count;
    kerf_channel *channels = NEW(kerf_channel, 2 * count);
    for (size_t j = 0; j < count; j++) {
        const kerf_channel seen = channels[j] = output_channel(data, j, reach);
        channels[count + j] =
            (kerf_channel){text_format("%s_band", seen.name), seen.unit, 0, seen.high - seen.low};
    }
    return channels;
}

static void refuse_constant(const dataset *data, size_t signal) {
    const kerf_channel seen = signal_channel(data, signal);
    if (seen.low == seen.high) {
        node_fail(data->layout->config->signals[signal].named,
                  "%s is constant (%g) in all %zu training rows, so nothing can be learnt %s it; "
                  "leave it out, or add a cut in which it varies",
                  seen.name, (double)seen.low, data->row_count,
                  signal < data->input_count ? "from" : "about");
    }
}

const dataset *train_load(const config *from) {
    source_list sources = {0};
    config_add_sources(from, "train", &sources);
    config_add_sources(from, "air", &sources);
    if (sources.count == 0) {
        node_fail(node_require(from->root, "train"), "train lists no recording");
    }
    const dataset *data = dataset_for_training(layout_new(from), sources);
    /* A calibration's law says what an input does, even one that never varied. */
    const bool has_law = estimator_for(from->model)->is_calibration;
    for (size_t i = 0; !has_law && i < from->input_count; i++) {
        refuse_constant(data, i);
    }
    for (size_t j = 0; j < from->output_count; j++) {
        layout_require_one_unit(data->layout, from->input_count, from->outputs[j].targets,
                                "a resultant");
    }
    warn_of_glitches(data);
    warn_of_crossed_axes(data);
    return data;
}

static kerf_channel *input_channels(const dataset *data) {
    kerf_channel *inputs = NEW(kerf_channel, data->input_count);
    for (size_t i = 0; i < data->input_count; i++) {
        kerf_channel seen = signal_channel(data, i);
        if (data->layout->config->signals[i].is_angle) { /* however the controller wraps it */
            seen.high = (float)unit_factor("rev", seen.unit);
            seen.low = -seen.high;
        }
        inputs[i] = with_margin(seen);
    }
    return inputs;
}

/* A current's reach holds for each of its phases too, whose peaks may be the root of 2 larger. */
static void widen_inputs(kerf_channel *inputs, const config *rules, const double *reach) {
    for (size_t i = 0; i < rules->input_count; i++) {
        widen(&inputs[i], reach[i]);
    }
    for (size_t p = 0; p < rules->phase_count; p++) {
        const phase_rule *rule = &rules->phases[p];
        for (size_t i = 0; i < rule->parts.count; i++) {
            if (!rules->signals[rule->parts.items[i]].is_angle) {
                widen(&inputs[rule->parts.items[i]], M_SQRT2 * reach[rule->parts.items[0]]);
            }
        }
    }
}

/* A resultant is that of the estimated parts: their signs tell friction from force. */
static indices add_outputs(builder *net, const config *rules, indices estimates) {
    indices outputs = {0};
    for (size_t j = 0; j < rules->output_count; j++) {
        const indices targets = rules->outputs[j].targets;
        indices parts = {0};
        for (size_t i = 0; i < targets.count; i++) {
            indices_add(&parts, estimates.items[targets.items[i]]);
        }
        indices_add(&outputs, parts.count == 1 ? parts.items[0]
                                               : formula_norm(net, parts.items, parts.count));
    }
    return outputs;
}

static const char *write_notes(const fit_job *job, const char *kind, const fit_result *fitted) {
    json_t *notes = frozen_notes(job->data, kind, fitted->summary);
    json_object_set(notes, "friction", friction_notes(job));
    if (fitted->details) {
        json_object_set_new(notes, "details", json_text(fitted->details));
    }
    if (fitted->figures) {
        json_object_set(notes, "figures", fitted->figures);
    }
    return json_to_text(notes);
}

static void require_force(const dataset *data) {
    if (data->files[0].is_air) {
        fail("%s: air cuts alone give this model no force to learn; list cuts under `train`, or "
             "use `model: {kind: kalman}` with a force constant",
             data->layout->config->path);
    }
    for (size_t t = 0; t < data->target_count; t++) {
        refuse_constant(data, data->input_count + t);
    }
}

frozen_net train_net(const dataset *data, const node *settings) {
    const config *rules = data->layout->config;
    const estimator *chosen = estimator_for(settings);
    if (!chosen->needs_no_force) {
        require_force(data);
    }
    kerf_channel *inputs = input_channels(data);
    builder *net = builder_new(inputs, data->input_count, data->layout->rate_hz);
    builder_redefine_inputs(net, phases_add(net, data->layout));
    fit_job job = {phases_computed(net, data), indices_range(0, data->row_count), settings,
                   rules->seed, .net = net};
    const fit_result fitted = chosen->fit(&job);
    const double *reach = fitted.reach ? fitted.reach : NEW(double, config_signal_count(rules));
    widen_inputs(inputs, rules, reach);
    net_outputs outputs = {.values = add_outputs(job.net, rules, fitted.estimates),
                           .channels = output_channels(data, reach),
                           .notes = write_notes(&job, chosen->kind, &fitted)};
    if (node_flag_or(rules->root, "band", true)) {
        job.settings = fitted.quick_settings ? fitted.quick_settings : settings;
        outputs.band_count = rules->output_count;
        indices_add_all(&outputs.values, fitted.bands.count
                                             ? fitted.bands
                                             : band_fit(&job, outputs.values, band_optimism(&job)));
    }
    progress_clear();
    return frozen_open(builder_freeze(job.net, outputs), "the fitted net");
}

const dataset *train_load_test(const dataset *training) {
    layout *shared = NEW(layout, 1);
    *shared = *training->layout;
    /* Its own copy, since nothing about a test file may reach the net. */
    shared->file_units = NEW(const char *, config_signal_count(shared->config));
    for (size_t i = 0; i < config_signal_count(shared->config); i++) {
        shared->file_units[i] = training->layout->file_units[i];
    }
    source_list sources = {0};
    config_add_sources(shared->config, "test", &sources);
    return dataset_for_scoring(shared, sources);
}
