#include "base/csv_out.h"
#include "base/notice.h"
#include "base/number.h"
#include "base/output.h"
#include "base/printable.h"
#include "cli/commands.h"
#include "cli/extrapolation.h"
#include "freeze/frozen.h"
#include "signal/stream.h"

#include <math.h>

static void write_header(FILE *to, const kerf_net *net, bool has_time) {
    fputs(has_time ? "time," : "", to);
    for (size_t j = 0; j < net->output_count; j++) {
        csv_write_text(to, kerf_net_output(net, j).name);
        fputc(',', to);
    }
    fputs("flags\n", to);
}

static void write_row(FILE *to, double time_s, const float *outputs, size_t count,
                      kerf_flags flags) {
    char cell[NUMBER_TEXT_SIZE];
    if (!isnan(time_s)) {
        fwrite(cell, 1, number_print(cell, time_s), to);
        fputc(',', to);
    }
    for (size_t j = 0; j < count; j++) {
        fwrite(cell, 1, number_print_float(cell, outputs[j]), to);
        fputc(',', to);
    }
    fprintf(to, "%u\n", flags);
}

static void run(const arguments *given) {
    const frozen_net net = frozen_read(given->operands[0]);
    kerf_state *state = runner_state(&net.net);
    float *outputs = NEW(float, net.net.output_count);
    const source file = {.path = given->operands[1], .format = option_text(given, "--format")};
    stream *rows = stream_open(net.layout, &file);
    output_file *results = output_open(option_text(given, "--output"));
    FILE *to = output_stream(results);

    net_reach seen = reach_new(&net.net);
    size_t bad_count = 0;
    kerf_flags flags = KERF_OK;
    for (sample next; stream_next(rows, &next);) {
        if (seen.rows == 0) {
            write_header(to, &net.net, !isnan(next.time_s));
        }
        if (!next.is_repeat) {
            if (next.starts_anew) {
                kerf_state_reset(state);
            }
            flags = kerf_step(state, next.inputs, outputs);
        }
        bad_count += (flags & KERF_INPUT_NOT_FINITE) != 0;
        reach_add(&seen, next.inputs, flags);
        write_row(to, next.time_s, outputs, net.net.output_count, flags);
        if (stream_would_wait(rows)) {
            fflush(to);
        }
        output_check(results);
    }
    if (seen.rows == 0) {
        fail("%s: has no rows of data", file.path);
    }
    output_commit(results);
    if (seen.rows_flagged) {
        notice("warning: %s: %s", printable(file.path), extrapolation_text(&net.net, &seen));
    }
    if (bad_count) {
        warn("%s: an input is missing or not finite in %zu of %zu rows; their flags hold %d",
             file.path, bad_count, seen.rows, KERF_INPUT_NOT_FINITE);
    }
}

const command run_command = {
    .name = "run",
    .summary = "turn a recording into force, row by row",
    .operands = "NET FILE",
    .least_operands = 2,
    .most_operands = 2,
    .options = {{"--output", "OUT.csv", "write there in place of stdout"}, FORMAT_OPTION},
    .details = "Prints CSV with one row for each row of FILE, which needs no force columns.\n"
               "FILE may be - for stdin; each row is then answered as it arrives.\n"
               "The last column, flags, is 0 for a sample to trust. Otherwise it is a sum of:\n"
               "  1  warming up            4  an input is missing or not finite\n"
               "  2  outside the training  8  the net overflowed\n"
               " 16  the drive is at rest, so its current does not show the force",
    .example = "kerf run mill.kerf cuts/b.csv -o force.csv",
    .run = run,
};
