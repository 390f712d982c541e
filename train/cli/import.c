#include "exchange/import.h"

#include "base/output.h"
#include "cli/commands.h"

#define MOST_RATE_HZ 1e9

static void run(const arguments *given) {
    const import_settings settings = {option_text(given, "--inputs"),
                                      option_text(given, "--outputs"),
                                      option_number(given, "--rate", 0)};
    if (option_given(given, "--rate") &&
        !(settings.rate_hz > 0 && settings.rate_hz <= MOST_RATE_HZ)) {
        fail_usage(given, "--rate must be above 0, and at most %g", MOST_RATE_HZ);
    }
    const frozen_net net = import_net(given->operands[0], settings);
    file_write(option_text(given, "--output"), net.bytes.bytes, net.bytes.size);
}

const command import_command = {
    .name = "import",
    .summary = "make a net from a FANN .net or a Sugeno .fis file",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--output", "NET", "where to write the net", .required = true},
                {"--inputs", "A,B", "the inputs' columns, by name or 1-based number"},
                {"--outputs", "F,G", "the outputs' names"},
                {"--rate", "HZ", "the sample rate; without it, each row stands alone"}},
    .details = "The format is found from the content. A .fis file names its own columns. Without\n"
               "--inputs, a FANN net takes a recording's columns in order.\n"
               "What kerf cannot express is refused, by name and line. The net has no band.",
    .example = "kerf import old.net --inputs iq_x,v_x --outputs F_x -o old.kerf",
    .run = run,
};
