#include "base/file.h"
#include "base/printable.h"
#include "base/table.h"
#include "cli/commands.h"
#include "cli/scores.h"
#include "fit/estimator.h"
#include "fit/train.h"
#include "rank/ranking.h"
#include "report/report.h"

static size_t find_contender(const arguments *given, contender_list field, const char *name) {
    const char **names = NEW(const char *, field.count);
    for (size_t i = 0; i < field.count; i++) {
        names[i] = field.items[i].name;
        if (text_matches(name, names[i])) {
            return i;
        }
    }
    fail_usage(given, "--only: no model \"%s\" applies to this config; %s", name,
               text_suggest(name, names, field.count));
}

static contender_list pick_contenders(const arguments *given, contender_list field) {
    const word_list names = option_list(given, "--only");
    if (!names.count) {
        return field;
    }
    bool *is_picked = NEW(bool, field.count);
    for (size_t i = 0; i < names.count; i++) {
        is_picked[find_contender(given, field, names.items[i])] = true;
    }
    contender_list picked = {0};
    for (size_t i = 0; i < field.count; i++) {
        if (is_picked[i]) {
            APPEND(picked.items, picked.count) = field.items[i];
        }
    }
    return picked;
}

static void add_standing(text_table *table, const standing *of, size_t rank) {
    const trial *held_out = &of->held_out;
    const config *rules = held_out->data->layout->config;
    for (size_t j = 0; j < rules->output_count; j++) {
        const output_score score =
            trial_score(held_out, j, (row_range){0, held_out->data->row_count});
        buffer row = {0};
        buffer_print(&row, "%s\t%s\t%s", j ? "\t" : text_format("%zu\t%s", rank, of->name),
                     scores_output_label(held_out, j), table_figure(score.overall.rmse));
        if (rules->axis_count) {
            buffer_print(&row, "\t%s", table_figure(score.near_reversals.rmse));
        }
        buffer_print(&row, "\t%s", scores_percent(score.overall.band_coverage));
        if (j == 0) {
            buffer_print(&row, "\t%s\t%.0f\t%zu\t%.2f", scores_percent(of->relative_error),
                         of->step_ns, held_out->net->bytes.size, of->training_s);
        }
        table_row(table, "%s", row.bytes);
    }
}

static void print_text(const fold_plan *plan, const ranking *ranked) {
    printf("Held out: %s; %zu rows.\n\n", printable(plan->description), plan->scored->row_count);
    text_table table = {0};
    table_row(&table, "\tmodel\toutput\tRMSE%s\tin band\terror\tns a step\tbytes\ttraining, s",
              plan->scored->layout->config->axis_count ? "\tnear reversals" : "");
    for (size_t i = 0; i < ranked->fitted_count; i++) {
        add_standing(&table, &ranked->items[i], i + 1);
    }
    if (ranked->fitted_count) {
        table_print(&table, 3);
        puts("\nRanked by error: RMSE over the force's standard deviation, averaged over the "
             "outputs.");
    }
    for (size_t i = 0; i < ranked->count; i++) {
        const standing *of = &ranked->items[i];
        printf("  %s%s: %s\n", of->name, of->failure ? " failed" : "",
               printable(of->failure ? of->failure : frozen_note(of->held_out.net, "summary")));
    }
    if (ranked->fitted_count) {
        printf("\n%s\n", ranking_verdict(ranked));
    }
}

static json_t *standing_json(const standing *of, size_t rank) {
    const frozen_net *net = of->held_out.net;
    json_t *made = json_pack(
        "{s:I, s:s, s:s, s:s, s:o, s:o, s:I, s:o}", "rank", (json_int_t)rank, "name", of->name,
        "kind", frozen_note(net, "kind"), "summary", frozen_note(net, "summary"), "relative_error",
        json_figure(of->relative_error), "step_ns", json_figure(of->step_ns), "bytes",
        (json_int_t)net->bytes.size, "training_s", json_figure(of->training_s));
    json_object_update_new(made, scores_json(&of->held_out));
    return made;
}

static void print_json(const fold_plan *plan, const ranking *ranked) {
    json_t *fitted = json_array();
    json_t *failed = json_array();
    for (size_t i = 0; i < ranked->count; i++) {
        const standing *of = &ranked->items[i];
        if (of->failure) {
            json_array_append_new(failed, json_pack("{s:s, s:o}", "name", of->name, "reason",
                                                    json_text(of->failure)));
        } else {
            json_array_append_new(fitted, standing_json(of, i + 1));
        }
    }
    json_t *held_out = json_pack(
        "{s:s, s:o, s:I, s:I}", "method", plan->method, "description", json_text(plan->description),
        "folds", (json_int_t)plan->fold_count, "rows", (json_int_t)plan->scored->row_count);
    json_print(json_pack("{s:o, s:o, s:o, s:b, s:s?}", "held_out", held_out, "ranking", fitted,
                         "failed", failed, "linear_suffices", ranking_favours_line(ranked),
                         "verdict", ranked->fitted_count ? ranking_verdict(ranked) : NULL));
}

static void write_report(const char *path, const fold_plan *plan, const ranking *ranked) {
    report_entry *entries = NEW(report_entry, ranked->fitted_count);
    for (size_t i = 0; i < ranked->fitted_count; i++) {
        const standing *of = &ranked->items[i];
        entries[i] = (report_entry){of->name, &of->held_out, of->step_ns, of->training_s};
    }
    const char *title = text_format(
        "%s, holding out %s", path_name(plan->scored->layout->config->path), plan->description);
    report_write(path, title, entries, ranked->fitted_count);
}

static void run(const arguments *given) {
    /* All that can be refused is read or opened before the long fits. */
    const config *rules = config_read(given->operands[0]);
    estimator_for(rules->model);
    const dataset *training = train_load(rules);
    const contender_list field = pick_contenders(given, contenders_for(training->layout));
    const fold_plan plan = plan_folds(training, train_load_test(training));
    const char *report_path = option_file(given, "--report");
    if (report_path) {
        report_check(report_path);
    }

    const ranking ranked = ranking_of(&plan, field);
    (option_given(given, "--json") ? print_json : print_text)(&plan, &ranked);
    if (ranked.fitted_count == 0) {
        fail("%s: no model could be fitted; %s: %s", rules->path, ranked.items[0].name,
             ranked.items[0].failure);
    }
    if (report_path) {
        write_report(report_path, &plan, &ranked);
    }
}

const command bench_command = {
    .name = "bench",
    .summary = "fit every model that applies, and rank them on held-out cuts",
    .operands = "CONFIG",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--only", "A,B", "rank just these models", false},
                {"--report", "OUT.html", "also write a page of plots", false},
                JSON_OPTION},
    .details =
        "Fits each model to the config's `train` recordings, and scores it on the `test`\n"
        "recordings. With no `test` it cross-validates: it holds out each `group` in turn,\n"
        "else each recording, else each row of a small table, else long blocks. That takes\n"
        "up to 5 fits of each model, or 40 on a table; size and speed are the largest net's.\n"
        "The config's own model takes part as `config`. No net is written.",
    .example = "kerf bench mill.yaml --report mill.html",
    .run = run,
};
