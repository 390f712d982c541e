#include "base/output.h"
#include "cli/commands.h"
#include "survey/clean_csv.h"

static void run(const arguments *given) {
    const csv_wishes wishes = {option_text(given, "--columns"), option_number(given, "--rate", 0)};
    if (option_given(given, "--rate") && wishes.rate_hz <= 0) {
        fail_usage(given, "--rate must be above 0");
    }
    recording *file = recording_open(given->operands[0], option_text(given, "--format"));
    output_file *to = output_open(option_text(given, "--output"));
    clean_csv_write(file, wishes, to);
    output_commit(to);
}

const command convert_command = {
    .name = "convert",
    .summary = "write any recording as clean CSV",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--output", "OUT.csv", "write there in place of stdout"},
                FORMAT_OPTION,
                {"--columns", "A,B", "keep only the time and these, by name or number"},
                {"--rate", "HZ", "give a time to a file that has no clock"}},
    .details = "`time [s]` comes first where it is known. No value or row is changed.\n"
               "Where channels have different rates, a cell is empty between their samples.",
    .example = "kerf convert trace.sco -o trace.csv",
    .run = run,
};
