#include "base/file.h"
#include "cli/commands.h"
#include "cli/scores.h"
#include "report/report.h"

#include <math.h>

static void run(const arguments *given) {
    const char *report_path = option_text(given, "--report");
    if (report_path) {
        report_check(report_path);
    }
    const frozen_net net = frozen_read(given->operands[0]);
    source_list sources = {0};
    for (size_t i = 1; i < given->operand_count; i++) {
        APPEND(sources.items, sources.count) = (source){.path = given->operands[i]};
    }
    const trial scored = trial_run(&net, dataset_for_scoring(net.layout, sources));
    if (report_path) {
        const report_entry entry = {path_name(net.path), &scored, NAN, NAN};
        report_write(report_path, entry.name, &entry, 1);
    }
    if (option_given(given, "--json")) {
        json_print(scores_json(&scored));
    } else {
        scores_print(&scored);
    }
}

const command eval_command = {
    .name = "eval",
    .summary = "score a net against measured force",
    .operands = "NET FILE...",
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .options = {{.name = "--report", .value = "OUT.html", .help = "also write a page of plots"},
                JSON_OPTION},
    .details = "Runs the net over recordings that hold measured force. Prints RMSE, mean absolute\n"
               "error, largest error and R2 for each output, overall and near reversals.",
    .example = "kerf eval mill.kerf cuts/b.csv cuts/c.csv",
    .run = run,
};
