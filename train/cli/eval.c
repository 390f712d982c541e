#include "base/file.h"
#include "cli/commands.h"
#include "cli/scores.h"
#include "report/report.h"

#include <math.h>
#include <string.h>

static const force_source *read_force(const arguments *given) {
    const char *path = option_text(given, "--force");
    const char *offset = option_text(given, "--offset");
    if (!path) {
        if (offset || option_given(given, "--drift") || option_given(given, "--force-format")) {
            fail_usage(given, "--force-format, --offset and --drift need --force");
        }
        return NULL;
    }
    if (given->operand_count > 2) {
        fail_usage(given, "--force goes with one drive file");
    }
    const bool is_found = !offset || text_matches(offset, "auto");
    force_source *force = NEW(force_source, 1);
    *force = (force_source){.path = path,
                            .format = option_text(given, "--force-format"),
                            .offset_s = is_found ? NAN : option_number(given, "--offset", 0),
                            .drift = option_number(given, "--drift", NAN) * 1e-6};
    if (fabs(force->drift) > MOST_DRIFT_PPM * 1e-6) {
        fail_usage(given, "--drift is in parts per million, and at most %g", MOST_DRIFT_PPM);
    }
    return force;
}

typedef struct {
    layout *layout;
    source_list sources;
    const dataset *data;
} loading;

static void try_loading(void *context) {
    loading *job = context;
    job->data = dataset_for_scoring(job->layout, job->sources);
}

/* A first file that lacks a force may be a drive's file whose forces are in another. */
static const dataset *load(const arguments *given, layout *of, source_list sources) {
    loading job = {of, sources, NULL};
    const char *failure = job_try(try_loading, &job);
    if (!failure) {
        return job.data;
    }
    const char *first = given->operands[1];
    const char *lack = text_format("has no column \"%s\"", config_target(of->config, 0)->from);
    if (option_given(given, "--force") || sources.count > 2 || !strstr(failure, first) ||
        !strstr(failure, lack)) {
        fail("%s", failure);
    }
    fail("%s\nIf another instrument recorded the forces: kerf eval NET %s --force %s", failure,
         first, sources.count == 2 ? given->operands[2] : "FILE");
}

static void run(const arguments *given) {
    const force_source *force = read_force(given);
    const char *report_path = option_file(given, "--report");
    if (report_path) {
        report_check(report_path);
    }
    const frozen_net net = frozen_read(given->operands[0]);
    source_list sources = {0};
    for (size_t i = 1; i < given->operand_count; i++) {
        APPEND(sources.items, sources.count) = (source){
            .path = given->operands[i], .format = option_text(given, "--format"), .force = force};
    }
    const trial scored = trial_run(&net, load(given, net.layout, sources));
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
    .options = {FORMAT_OPTION,
                {.name = "--force",
                 .value = "FILE",
                 .help = "take the forces from another instrument's file"},
                {.name = "--force-format", .value = "NAME", .help = "the format of that file"},
                {.name = "--offset",
                 .value = "SECONDS",
                 .help = "its time less the drive file's (default: auto)"},
                {.name = "--drift", .value = "PPM", .help = "how much faster its clock runs"},
                {.name = "--report", .value = "OUT.html", .help = "also write a page of plots"},
                JSON_OPTION},
    .details = "Runs the net over recordings that hold measured force. Prints RMSE, mean absolute\n"
               "error, largest error and R2 for each output, overall and near reversals.",
    .example = "kerf eval mill.kerf cuts/b.csv cuts/c.csv",
    .run = run,
};
