#include "cli/scores.h"

#include "base/printable.h"
#include "base/table.h"
#include "cli/extrapolation.h"

#include <math.h>
#include <stdio.h>

static row_range all_rows(const trial *of) {
    return (row_range){0, of->data->row_count};
}

const char *scores_output_label(const trial *of, size_t output) {
    const kerf_channel channel = kerf_net_output(&of->net->net, output);
    return printable(text_with_unit(channel.name, channel.unit));
}

const char *scores_percent(double share) {
    return isfinite(share) ? text_format("%.1f %%", 100 * share) : "-";
}

static void add_errors(text_table *table, const char *labels, errors of) {
    table_row(table, "%s\t%s\t%s\t%s\t%s\t%s\t%zu", labels, table_figure(of.rmse),
              table_figure(of.mae), table_figure(of.max_error),
              isfinite(of.r2) ? text_format("%.4f", of.r2) : "-", scores_percent(of.band_coverage),
              of.rows);
}

static void add_outputs(text_table *table, const trial *of, const char *label, row_range rows) {
    for (size_t j = 0; j < of->data->layout->config->output_count; j++) {
        const char *name = scores_output_label(of, j);
        const output_score score = trial_score(of, j, rows);
        add_errors(table, text_format("%s\t%s\toverall", j ? "" : label, name), score.overall);
        if (of->data->layout->config->axis_count) {
            add_errors(table, "\t\tnear reversals", score.near_reversals);
        }
    }
}

void scores_print(const trial *of) {
    const dataset *data = of->data;
    text_table table = {0};
    table_row(&table, "file\toutput\t\tRMSE\tMAE\tlargest\tR2\tin band\trows");
    for (size_t f = 0; f < data->file_count; f++) {
        add_outputs(&table, of, printable(data->files[f].path), data->files[f].rows);
    }
    if (data->file_count > 1) {
        add_outputs(&table, of, "all files", all_rows(of));
    }
    table_print(&table, 3);

    for (size_t f = 0; f < data->file_count; f++) {
        if (frozen_was_trained_on(of->net, &data->files[f])) {
            printf("The net was trained on %s, so its errors there are lower than on a new cut.\n",
                   printable(data->files[f].path));
        }
    }
    const size_t at_rest = trial_flagged_rows(of, KERF_AT_REST);
    if (at_rest) {
        printf("In %zu of %zu rows the drive is at rest, so its current does not show the force.\n"
               "They count in these figures, and have flag %d.\n",
               at_rest, data->row_count, KERF_AT_REST);
    }
    const net_reach seen = trial_reach(of);
    if (seen.rows_flagged) {
        puts(extrapolation_text(&of->net->net, &seen));
    }
}

static json_t *errors_json(errors of) {
    return json_pack("{s:I, s:o, s:o, s:o, s:o, s:o, s:o}", "rows", (json_int_t)of.rows, "rmse",
                     json_figure(of.rmse), "mae", json_figure(of.mae), "max_error",
                     json_figure(of.max_error), "r2", json_figure(of.r2), "band_coverage",
                     json_figure(of.band_coverage), "mean_band", json_figure(of.mean_band));
}

static json_t *outputs_json(const trial *of, row_range rows) {
    json_t *outputs = json_array();
    for (size_t j = 0; j < of->data->layout->config->output_count; j++) {
        const kerf_channel output = kerf_net_output(&of->net->net, j);
        const output_score score = trial_score(of, j, rows);
        json_array_append_new(
            outputs, json_pack("{s:o, s:o, s:o, s:o}", "name", json_text(output.name), "unit",
                               json_text(output.unit), "overall", errors_json(score.overall),
                               "near_reversals", errors_json(score.near_reversals)));
    }
    return outputs;
}

json_t *scores_json(const trial *of) {
    json_t *files = json_array();
    for (size_t f = 0; f < of->data->file_count; f++) {
        const dataset_file *file = &of->data->files[f];
        json_array_append_new(files, json_pack("{s:o, s:b, s:o}", "file", json_text(file->path),
                                               "trained_on", frozen_was_trained_on(of->net, file),
                                               "outputs", outputs_json(of, file->rows)));
    }
    const net_reach seen = trial_reach(of);
    return json_pack("{s:o, s:I, s:I, s:o, s:o}", "outputs", outputs_json(of, all_rows(of)),
                     "rows_at_rest", (json_int_t)trial_flagged_rows(of, KERF_AT_REST),
                     "rows_out_of_range", (json_int_t)seen.rows_flagged, "inputs_out_of_range",
                     extrapolation_json(&seen), "files", files);
}
