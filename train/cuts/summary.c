#include "cuts/summary.h"

#include "base/notice.h"
#include "cuts/row.h"
#include "cuts/spikes.h"
#include "fit/phases.h"
#include "maths/wavelet.h"

#include <math.h>

#define ANY_SIZE 1e9F /* no range has been learnt, so none is flagged */

/* A file with some of the forces is read as if it had all, so that the missing one is named. */
static bool holds_forces(const config *rules, const source *from) {
    const scope begun = scope_begin();
    const recording *file = recording_open(from->path, from->format);
    bool holds = false;
    for (size_t t = 0; t < rules->target_count; t++) {
        holds |= recording_find(file, config_target(rules, t)->from) != NO_COLUMN;
    }
    scope_end(begun);
    return holds;
}

/* Each file has its own rate, and all share the first one's units. */
static dataset read_file(layout *shared, source *from) {
    config *rules = NEW(config, 1);
    *rules = *shared->config;
    if (rules->target_count == 0) {
        from->force = NULL;
    } else if (!from->force && !holds_forces(rules, from)) {
        warn("%s: has no column \"%s\", so its cuts have no measured force", from->path,
             config_target(rules, 0)->from);
        rules->target_count = rules->output_count = 0;
    }
    layout *own = layout_new(rules);
    own->file_units = shared->file_units;
    own->file_names = shared->file_names;
    const dataset *data = dataset_for_scoring(own, (source_list){from, 1});
    if (own->rate_hz == 0) {
        fail("%s: has no time, so no cut can be found in it; give `time` or `rate` in %s",
             from->path, rules->path);
    }
    shared->rate_hz = own->rate_hz;
    return *data;
}

static bool is_raw_current(const cut_plan *plan, size_t input) {
    const config *rules = plan->layout->config;
    bool is_phase = false;
    for (size_t p = 0; p < rules->phase_count; p++) {
        is_phase |= indices_has(rules->phases[p].parts, input) && !rules->signals[input].is_angle;
    }
    return is_phase || indices_has(plan->currents, input);
}

/* Returns the number of spikes that it took out. */
static size_t clean(dataset *data, const cut_plan *plan, row_range rows, size_t input) {
    float *first = &data->inputs[rows.first * data->input_count + input];
    double *samples = NEW(double, rows.count);
    for (size_t r = 0; r < rows.count; r++) {
        samples[r] = first[r * data->input_count];
    }
    const double reach = fmin(plan->window_s * data->layout->rate_hz, (double)rows.count);
    const size_t spike_count = spikes_remove(samples, rows.count, (size_t)reach);
    if (plan->denoise_levels && is_raw_current(plan, input)) {
        wavelet_denoise(samples, rows.count, plan->denoise_levels);
    }
    for (size_t r = 0; r < rows.count; r++) {
        first[r * data->input_count] = (float)samples[r];
    }
    release(samples);
    return spike_count;
}

static void clean_inputs(dataset *data, const cut_plan *plan, const char *path) {
    for (size_t i = 0; i < data->input_count; i++) {
        size_t spike_count = 0;
        for (size_t s = 0; s < data->stretch_count; s++) {
            spike_count += clean(data, plan, data->stretches[s], i);
        }
        if (spike_count) {
            notice("%s: took %zu one-sample spike%s out of \"%s\"", path, spike_count,
                   spike_count == 1 ? "" : "s", layout_name(data->layout, i));
        }
    }
}

static builder *phase_stages(const layout *of) {
    kerf_channel *inputs = NEW(kerf_channel, of->config->input_count);
    for (size_t i = 0; i < of->config->input_count; i++) {
        inputs[i] = (kerf_channel){layout_name(of, i), layout_unit(of, i), -ANY_SIZE, ANY_SIZE};
    }
    builder *net = builder_new(inputs, of->config->input_count, of->rate_hz);
    builder_redefine_inputs(net, phases_add(net, of));
    return net;
}

static void add_file(cut_table *to, layout *shared, source *from) {
    dataset raw = read_file(shared, from);
    const cut_plan plan = plan_read(shared);
    clean_inputs(&raw, &plan, from->path);
    const builder *net = phase_stages(raw.layout);
    const dataset *data = phases_computed(net, &raw);
    const findings found = cuts_find(&plan, data, builder_warm_up(net));
    for (size_t i = 0; i < found.cut_count; i++) {
        cut_row row = {.path = from->path, .number = i + 1};
        row_fill(&row, &plan, data, found.cuts[i]);
        APPEND(to->rows, to->row_count) = row;
    }
    for (size_t i = 0; i < found.skip_count; i++) {
        const row_range rows = found.skips[i].rows;
        APPEND(to->skips, to->skip_count) =
            (cut_skip){from->path, data->time_s[rows.first],
                       data->time_s[rows.first + rows.count - 1], found.skips[i].reason};
    }
    if (found.cut_count == 0) {
        warn("%s: holds no steady cut", from->path);
    }
    release(data->computed_inputs);
    release(raw.inputs);
    release(raw.targets);
    release(raw.time_s);
    release(raw.groups);
}

cut_table cuts_summarise(const config *rules, source_list sources) {
    layout *shared = layout_new(rules);
    cut_table table = {0};
    for (size_t i = 0; i < sources.count; i++) {
        add_file(&table, shared, &sources.items[i]);
    }
    return table;
}
