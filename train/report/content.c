#include "report/content.h"

#include "report/frequency.h"
#include "report/pack.h"
#include "report/profile.h"

#include <math.h>

enum { LEAST_WINDOW = 32 };
#define LONGEST_WINDOW_S 4.2

typedef struct {
    const report_entry *entries;
    size_t entry_count;
    const dataset *data;
    reversal_list *reversals; /* for each output */
} subject;

/* One output in one file. */
typedef struct {
    const dataset *data;
    const dataset_file *file;
    const row_range *stretches;
    size_t stretch_count;
    size_t output;
    reversal_list reversals;
    const double *measured;
    spectrum force; /* has no bins where the file is too short, or a table of cuts */
    double tooth_hz;
} view;

static json_t *score_json(const trial *of, size_t output, row_range rows) {
    const output_score score = trial_score(of, output, rows);
    return json_pack("{s:o, s:o, s:o, s:o, s:o}", "rmse", json_figure(score.overall.rmse),
                     "reversalRmse", json_figure(score.near_reversals.rmse), "largest",
                     json_figure(score.overall.max_error), "r2", json_figure(score.overall.r2),
                     "coverage", json_figure(score.overall.band_coverage));
}

/* A window fits the longest stretch four times, so that there are enough to average. */
static spectrum spectrum_in(const view *in, const double *samples) {
    const double rate_hz = in->data->layout->rate_hz;
    size_t longest = 0;
    for (size_t s = 0; s < in->stretch_count; s++) {
        longest = MAX(longest, in->stretches[s].count);
    }
    const double most = fmin((double)longest / 4, fmax(LONGEST_WINDOW_S * rate_hz, LEAST_WINDOW));
    if (rate_hz == 0 || most < LEAST_WINDOW) {
        return (spectrum){0};
    }
    spectrum found = spectrum_new((size_t)1 << ilogb(most), rate_hz);
    for (size_t s = 0; s < in->stretch_count; s++) {
        const row_range rows = in->stretches[s];
        spectrum_add(&found, &samples[rows.first - in->file->rows.first], rows.count);
    }
    return found;
}

/* Logarithms, since packing would lose the small bins beside a line. */
static json_t *log_amplitudes(const spectrum *of) {
    double *logs = NEW(double, of->bin_count);
    for (size_t k = 0; k < of->bin_count; k++) {
        logs[k] = log10(of->power[k]) / 2;
    }
    return pack_samples(logs, of->bin_count);
}

static json_t *frequency_json(const view *in, const double *misses) {
    if (!in->force.bin_count) {
        return json_null();
    }
    const spectrum error = spectrum_in(in, misses);
    const bandwidth usable = frequency_bandwidth(&in->force, &error);
    return json_pack("{s:f, s:o, s:o, s:o, s:o, s:o}", "binHz", error.bin_hz, "logForce",
                     log_amplitudes(&in->force), "logError", log_amplitudes(&error), "toothHz",
                     json_figure(in->tooth_hz), "followedHz", json_figure(usable.followed_hz),
                     "lostHz", json_figure(usable.lost_hz));
}

static json_t *profile_json(const view *in, const double *misses) {
    if (!in->reversals.count) {
        return json_null();
    }
    const profile found = profile_average(misses, in->file->rows, in->reversals,
                                          in->data->layout->rate_hz, in->tooth_hz);
    if (!found.reversal_count) {
        return json_null();
    }
    return json_pack("{s:I, s:f, s:o, s:o}", "reversals", (json_int_t)found.reversal_count, "stepS",
                     found.step_s, "mean", pack_samples(found.mean, found.count), "rms",
                     pack_samples(found.rms, found.count));
}

static json_t *estimate_json(const view *in, const trial *of) {
    const scope begun = scope_begin();
    const row_range rows = in->file->rows;
    double *values = NEW(double, rows.count);
    double *bands = NEW(double, rows.count);
    double *misses = NEW(double, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        values[i] = trial_estimate(of, rows.first + i, in->output);
        bands[i] = trial_band(of, rows.first + i, in->output);
        misses[i] = values[i] - in->measured[i];
    }
    json_t *estimate = json_pack(
        "{s:o, s:o, s:b, s:o, s:o, s:o}", "values", pack_samples(values, rows.count), "band",
        of->net->net.band_count ? pack_samples(bands, rows.count) : json_null(), "trainedOn",
        frozen_was_trained_on(of->net, in->file), "score", score_json(of, in->output, rows),
        "profile", profile_json(in, misses), "frequency", frequency_json(in, misses));
    scope_end(begun);
    return estimate;
}

/* The first and last row of each run of marked rows. */
static json_t *runs_json(const bool *is_marked, size_t count) {
    json_t *runs = json_array();
    size_t first = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_marked[i]) {
            first = i + 1;
        } else if (i + 1 == count || !is_marked[i + 1]) {
            json_array_append_new(runs, json_pack("[I, I]", (json_int_t)first, (json_int_t)i));
        }
    }
    return runs;
}

static json_t *force_json(const subject *of, view in) {
    const scope begun = scope_begin();
    const row_range rows = in.file->rows;
    double *measured = NEW(double, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        measured[i] = dataset_output(of->data, rows.first + i, in.output);
    }
    in.measured = measured;
    in.force = spectrum_in(&in, measured);
    in.tooth_hz = in.force.bin_count ? frequency_of_teeth(&in.force) : NAN;
    in.reversals = of->reversals[in.output];
    json_t *estimates = json_array();
    for (size_t e = 0; e < of->entry_count; e++) {
        json_array_append_new(estimates, estimate_json(&in, of->entries[e].trial));
    }
    const bool *is_near = &of->entries[0].trial->is_near_reversal[in.output][rows.first];
    json_t *force = json_pack("{s:o, s:o, s:o}", "measured", pack_samples(measured, rows.count),
                              "reversals", runs_json(is_near, rows.count), "estimates", estimates);
    scope_end(begun);
    return force;
}

static json_t *file_json(const subject *of, view in) {
    json_t *stretches = json_array();
    for (size_t s = 0; s < in.stretch_count; s++) {
        const row_range rows = in.stretches[s];
        json_array_append_new(stretches,
                              json_pack("{s:I, s:f, s:f}", "rows", (json_int_t)rows.count, "startS",
                                        of->data->time_s[rows.first], "endS",
                                        of->data->time_s[rows.first + rows.count - 1]));
    }
    json_t *forces = json_array();
    for (in.output = 0; in.output < of->data->layout->config->output_count; in.output++) {
        json_array_append_new(forces, force_json(of, in));
    }
    return json_pack("{s:o, s:I, s:o, s:o}", "name", json_text(in.file->path), "rows",
                     (json_int_t)in.file->rows.count, "stretches", stretches, "forces", forces);
}

static json_t *files_json(const subject *of) {
    const dataset *data = of->data;
    json_t *files = json_array();
    size_t s = 0;
    for (size_t f = 0; f < data->file_count; f++) {
        view in = {.data = data, .file = &data->files[f], .stretches = &data->stretches[s]};
        const size_t end = in.file->rows.first + in.file->rows.count;
        for (; s < data->stretch_count && data->stretches[s].first < end; s++) {
            in.stretch_count++;
        }
        json_array_append_new(files, file_json(of, in));
    }
    return files;
}

static json_t *estimator_json(const report_entry *entry) {
    const trial *of = entry->trial;
    json_t *scores = json_array();
    for (size_t j = 0; j < of->data->layout->config->output_count; j++) {
        json_array_append_new(scores, score_json(of, j, (row_range){0, of->data->row_count}));
    }
    return json_pack("{s:o, s:o, s:I, s:o, s:o, s:o}", "name", json_text(entry->name), "summary",
                     json_text(frozen_note(of->net, "summary")), "bytes",
                     (json_int_t)of->net->bytes.size, "stepNs", json_figure(entry->step_ns),
                     "trainingS", json_figure(entry->training_s), "scores", scores);
}

json_t *content_json(const char *title, const report_entry *entries, size_t count) {
    const dataset *data = entries[0].trial->data;
    const size_t output_count = data->layout->config->output_count;
    const subject whole = {entries, count, data, NEW(reversal_list, output_count)};
    json_t *outputs = json_array();
    for (size_t j = 0; j < output_count; j++) {
        const kerf_channel output = kerf_net_output(&entries[0].trial->net->net, j);
        json_array_append_new(outputs, json_pack("{s:o, s:o}", "name", json_text(output.name),
                                                 "unit", json_text(output.unit)));
        whole.reversals[j] = profile_reversals(data, j);
    }
    json_t *estimators = json_array();
    for (size_t e = 0; e < count; e++) {
        json_array_append_new(estimators, estimator_json(&entries[e]));
    }
    return json_pack("{s:o, s:s, s:f, s:o, s:o, s:o}", "title", json_text(title), "version",
                     KERF_VERSION, "rateHz", data->layout->rate_hz, "outputs", outputs,
                     "estimators", estimators, "files", files_json(&whole));
}
