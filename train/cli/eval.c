#include "cli/commands.h"
#include "cli/scores.h"

static void run(const arguments *given) {
    const frozen_net net = frozen_read(given->operands[0]);
    source_list sources = {0};
    for (size_t i = 1; i < given->operand_count; i++) {
        APPEND(sources.items, sources.count) = (source){.path = given->operands[i]};
    }
    const trial scored = trial_run(&net, dataset_for_scoring(net.layout, sources));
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
    .options = {JSON_OPTION},
    .details = "Runs the net over recordings that hold measured force. Prints RMSE, mean absolute\n"
               "error, largest error and R2 for each output, overall and near reversals.",
    .example = "kerf eval mill.kerf cuts/b.csv cuts/c.csv",
    .run = run,
};
