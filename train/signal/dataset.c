#include "signal/dataset.h"

#include "base/progress.h"
#include "signal/sampler.h"
#include "signal/trace.h"

#include <math.h>
#include <string.h>

/* FNV-1a. */
static uint64_t hash_floats(uint64_t hash, const float *values, size_t count) {
    const unsigned char *bytes = (const unsigned char *)values;
    for (size_t i = 0; i < count * sizeof(float); i++) {
        hash = (hash ^ bytes[i]) * 0x100000001B3U;
    }
    return hash;
}

static uint64_t fingerprint(const dataset *data, row_range rows) {
    const uint64_t of_inputs =
        hash_floats(0xCBF29CE484222325U, &data->inputs[rows.first * data->input_count],
                    rows.count * data->input_count);
    return hash_floats(of_inputs, &data->targets[rows.first * data->target_count],
                       rows.count * data->target_count);
}

static double time_of(const dataset *data, const trace *read, size_t row) {
    const double rate_hz = data->layout->rate_hz;
    const double counted = rate_hz > 0 ? (double)row / rate_hz : (double)row + 1;
    return read->time_s ? read->time_s[row] : counted;
}

/* Turns the trace's rows into floats where they lie, so that the doubles are gone before the
 * dataset grows. Adds the stretches. */
static float *sample_rows(dataset *data, const trace *read) {
    sampler rows = sampler_new(data->layout);
    float row[MOST_SIGNALS];
    for (size_t r = 0, gap = 0; r < read->row_count; r++) {
        for (; gap < read->restarts.count && read->restarts.items[gap] == r; gap++) {
            sampler_restart(&rows);
        }
        const double *picked = &read->values[r * read->width];
        if (sampler_take(&rows, time_of(data, read, r), picked, row)) {
            APPEND(data->stretches, data->stretch_count) = (row_range){data->row_count + r, 0};
        }
        data->stretches[data->stretch_count - 1].count++;
        for (size_t i = data->input_count; i < read->width; i++) {
            row[i] = (float)picked[i];
        }
        memcpy((float *)read->values + r * read->width, row, read->width * sizeof(float));
    }
    return reallocate(read->values, read->row_count, read->width * sizeof(float));
}

static void append_signals(dataset *data, const trace *read) {
    float *sampled = sample_rows(data, read);
    const size_t input_size = data->input_count * sizeof(float);
    const size_t target_size = data->target_count * sizeof(float);
    data->inputs = reallocate(data->inputs, data->row_count + read->row_count, input_size);
    data->targets = reallocate(data->targets, data->row_count + read->row_count, target_size);
    for (size_t r = 0, row = data->row_count; r < read->row_count; r++, row++) {
        const float *signals = &sampled[r * read->width];
        memcpy(&data->inputs[row * data->input_count], signals, input_size);
        memcpy(&data->targets[row * data->target_count], &signals[data->input_count], target_size);
    }
    release(sampled);
}

static void append_times_and_groups(dataset *data, const trace *read) {
    data->time_s = reallocate(data->time_s, data->row_count + read->row_count, sizeof(double));
    data->groups = reallocate(data->groups, data->row_count + read->row_count, sizeof(uint32_t));
    for (size_t r = 0, row = data->row_count; r < read->row_count; r++, row++) {
        data->time_s[row] = time_of(data, read, r);
        data->groups[row] = read->groups ? read->groups[r] : (uint32_t)data->file_count;
        data->group_count = MAX(data->group_count, (size_t)data->groups[row] + 1);
    }
    release(read->time_s);
    release(read->groups);
}

static void add_file(dataset *data, layout *shared, const source *from, group_names *groups) {
    progress_show("reading %s", from->path);
    const trace read = trace_read(shared, from, groups);
    progress_clear();
    const row_range rows = {data->row_count, read.row_count};
    const size_t stretches_before = data->stretch_count;
    append_signals(data, &read);
    append_times_and_groups(data, &read);
    data->row_count += read.row_count;
    APPEND(data->files, data->file_count) =
        (dataset_file){from->path, rows, from->is_air, fingerprint(data, rows)};

    const size_t gaps = data->stretch_count - stretches_before - 1;
    if (gaps) {
        warn("%s: %zu gap%s in time, the first after %g s; lags and filters start anew at each",
             from->path, gaps, gaps == 1 ? "" : "s",
             data->time_s[data->stretches[stretches_before + 1].first - 1]);
    }
}

static const dataset *load(layout *shared, source_list sources, group_names *groups) {
    dataset *data = NEW(dataset, 1);
    data->layout = shared;
    data->input_count = shared->config->input_count;
    data->target_count = shared->config->target_count;
    for (size_t i = 0; i < sources.count; i++) {
        add_file(data, shared, &sources.items[i], groups);
    }
    return data;
}

const dataset *dataset_for_training(layout *shared, source_list sources) {
    group_names groups = {0};
    return load(shared, sources, &groups);
}

const dataset *dataset_for_scoring(layout *shared, source_list sources) {
    return load(shared, sources, NULL);
}

double dataset_output(const dataset *data, size_t row, size_t output) {
    const indices parts = data->layout->config->outputs[output].targets;
    double measured = dataset_target(data, row, parts.items[0]);
    for (size_t i = 1; i < parts.count; i++) {
        measured = hypot(measured, dataset_target(data, row, parts.items[i]));
    }
    return measured;
}

static indices rows_of_kind(const dataset *data, indices among, bool is_air) {
    indices rows = {0};
    const dataset_file *file = data->files;
    for (size_t i = 0; i < among.count; i++) {
        while (among.items[i] >= file->rows.first + file->rows.count) {
            file++;
        }
        if (file->is_air == is_air) {
            indices_add(&rows, among.items[i]);
        }
    }
    return rows;
}

indices dataset_air_rows(const dataset *data, indices among) {
    return rows_of_kind(data, among, true);
}

indices dataset_cut_rows(const dataset *data, indices among) {
    return rows_of_kind(data, among, false);
}
