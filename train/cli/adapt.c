#include "adapt/adapt.h"
#include "base/output.h"
#include "base/printable.h"
#include "base/table.h"
#include "base/text.h"
#include "cli/commands.h"

#include <math.h>

static const char *const verdicts[] = {[DRIFT_UNKNOWN] = "not known from training",
                                       [DRIFT_AT_REST] = "hardly moves; left as it was",
                                       [DRIFT_SLIGHT] = "as at training",
                                       [DRIFT_CORRECTED] = "corrected"};

static void print_text(const frozen_net *net, const drift *drifts) {
    const config *rules = net->layout->config;
    text_table table = {0};
    table_row(&table, "axis\t\tfriction since training\tas current\tas force");
    for (size_t a = 0; a < rules->axis_count; a++) {
        const double share = drifts[a].friction_share;
        table_row(&table, "%s\t%s\t%s\t%s %s\t%s %s", printable(rules->axes[a].name),
                  verdicts[drifts[a].verdict],
                  isnan(share) ? "-" : text_format("%+.1f %%", 100 * (share - 1)),
                  table_figure(drifts[a].current),
                  printable(kerf_net_input(&net->net, rules->axes[a].current).unit),
                  table_figure(drifts[a].force), printable(kerf_net_output(&net->net, 0).unit));
    }
    table_print(&table, 2);
}

static void print_json(const frozen_net *net, const drift *drifts) {
    const config *rules = net->layout->config;
    json_t *axes = json_array();
    for (size_t a = 0; a < rules->axis_count; a++) {
        json_array_append_new(
            axes, json_pack("{s:o, s:b, s:o, s:o, s:o}", "name", json_text(rules->axes[a].name),
                            "corrected", drifts[a].verdict == DRIFT_CORRECTED, "friction_ratio",
                            json_figure(drifts[a].friction_share), "current",
                            json_figure(drifts[a].current), "force", json_figure(drifts[a].force)));
    }
    json_print(json_pack("{s:o}", "axes", axes));
}

static void run(const arguments *given) {
    const char *path = option_file(given, "--output");
    const frozen_net net = frozen_read(given->operands[0]);
    source_list air_cuts = {0};
    for (size_t i = 1; i < given->operand_count; i++) {
        APPEND(air_cuts.items, air_cuts.count) = (source){
            .path = given->operands[i], .is_air = true, .format = option_text(given, "--format")};
    }
    const adaptation done = adapt_net(&net, air_cuts);
    file_write(path, done.bytes.bytes, done.bytes.size);
    (option_given(given, "--json") ? print_json : print_text)(&net, done.drifts);
}

const command adapt_command = {
    .name = "adapt",
    .summary = "follow changed friction, from air cuts alone",
    .operands = "NET AIR_CUT...",
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .options = {{"--output", "NET2", "where to write the corrected net", true},
                FORMAT_OPTION,
                JSON_OPTION},
    .details =
        "Measures each axis's friction in cuts through air, says how far it has drifted since\n"
        "training, and writes a net that allows for it. A circle at the usual feed is best.",
    .example = "kerf adapt mill.kerf warm-air.csv -o mill-warm.kerf",
    .run = run,
};
