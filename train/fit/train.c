#include "fit/train.h"

#include "base/progress.h"
#include "fit/estimator.h"

#include <math.h>

/* Noise alone takes a later cut a little past the training cuts' extremes. */
#define RANGE_MARGIN 0.05F

static kerf_channel seen_channel(const dataset *data, size_t signal) {
    kerf_channel seen = {layout_name(data->layout, signal), layout_unit(data->layout, signal),
                         INFINITY, -INFINITY};
    for (size_t r = 0; r < data->row_count; r++) {
        seen.low = fminf(seen.low, dataset_signal(data, r, signal));
        seen.high = fmaxf(seen.high, dataset_signal(data, r, signal));
    }
    const float margin = RANGE_MARGIN * (seen.high - seen.low);
    seen.low -= margin;
    seen.high += margin;
    return seen;
}

const dataset *train_load(const config *from) {
    const node *listed = node_require(from->root, "train");
    const source_list sources = config_sources(from, "train");
    if (sources.count == 0) {
        node_fail(listed, "train lists no recording");
    }
    const dataset *data = dataset_for_training(layout_new(from), sources);
    for (size_t i = 0; i < config_signal_count(from); i++) {
        const kerf_channel seen = seen_channel(data, i);
        if (seen.low == seen.high) {
            node_fail(from->signals[i].named,
                      "%s is constant (%g) in all %zu training rows, so nothing can be learnt %s "
                      "it; leave it out, or add a cut in which it varies",
                      seen.name, (double)seen.low, data->row_count,
                      i < from->input_count ? "from" : "about");
        }
    }
    return data;
}

frozen_net train_net(const dataset *data, const node *settings) {
    const config *rules = data->layout->config;
    kerf_channel *channels = NEW(kerf_channel, config_signal_count(rules));
    for (size_t i = 0; i < config_signal_count(rules); i++) {
        channels[i] = seen_channel(data, i);
    }
    const estimator *chosen = estimator_for(settings);
    const fit_job job = {data, indices_range(0, data->row_count), settings, rules->seed,
                         builder_new(channels, data->input_count, data->layout->rate_hz)};
    const fit_result fitted = chosen->fit(&job);
    progress_clear();
    const net_outputs outputs = {
        .values = fitted.outputs,
        .channels = channels + data->input_count,
        .notes = json_to_text(frozen_notes(data, chosen->kind, fitted.summary))};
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
    return dataset_for_scoring(shared, config_sources(shared->config, "test"));
}
