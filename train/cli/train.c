#include "fit/train.h"
#include "base/output.h"
#include "base/parallel.h"
#include "base/printable.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/scores.h"
#include "fit/estimator.h"

typedef struct {
    const char *path;
    frozen_net net;
    const dataset *training;
    const dataset *test;
    double seconds;
} outcome;

static void print_text(const outcome *of) {
    const double rate_hz = of->training->layout->rate_hz;
    printf("%s: %s.\nFitted to %zu rows%s in %.1f s; %zu bytes.\n", printable(of->path),
           printable(frozen_note(&of->net, "summary")), of->training->row_count,
           rate_hz > 0 ? text_format(" at %g Hz", rate_hz) : "", of->seconds, of->net.bytes.size);
    fputs(printable_lines(frozen_note(&of->net, "details")), stdout);
    if (of->test->file_count) {
        const trial scored = trial_run(&of->net, of->test);
        puts("\nOn the test recordings:");
        scores_print(&scored);
    }
}

static void print_json(const outcome *of) {
    json_t *test = json_null();
    if (of->test->file_count) {
        const trial scored = trial_run(&of->net, of->test);
        test = scores_json(&scored);
    }
    json_print(json_pack(
        "{s:o, s:s, s:s, s:s, s:O?, s:I, s:f, s:I, s:o}", "net", json_text(of->path), "kind",
        frozen_note(&of->net, "kind"), "summary", frozen_note(&of->net, "summary"), "details",
        frozen_note(&of->net, "details"), "figures", json_object_get(of->net.notes, "figures"),
        "rows", (json_int_t)of->training->row_count, "training_s", of->seconds, "bytes",
        (json_int_t)of->net.bytes.size, "test", test));
}

static void run(const arguments *given) {
    outcome done = {.path = option_file(given, "--output")};
    /* All that can be refused is read or opened before the long fit. */
    const config *rules = config_read(given->operands[0]);
    estimator_for(rules->model);
    done.training = train_load(rules);
    done.test = train_load_test(done.training);
    output_check_writable(done.path);

    const double started = clock_seconds();
    done.net = train_net(done.training, rules->model);
    done.seconds = clock_seconds() - started;
    file_write(done.path, done.net.bytes.bytes, done.net.bytes.size);
    (option_given(given, "--json") ? print_json : print_text)(&done);
}

const command train_command = {
    .name = "train",
    .summary = "fit a net to recorded cuts, and freeze it",
    .operands = "CONFIG",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--output", "NET", "where to write the net", true}, JSON_OPTION},
    .details = "Fits the config's model to its `train` recordings, and scores it on its `test`\n"
               "recordings. An existing net is replaced only once the new one is whole.\n"
               "The shortest config:\n\n"
               "  train: [cuts/*.csv]\n"
               "  axes:\n"
               "    x: {current: iq_x, velocity: v_x}\n"
               "    y: {current: iq_y, velocity: v_y}\n"
               "  outputs: [F_x, F_y]",
    .example = "kerf train mill.yaml -o mill.kerf",
    .run = run,
};
