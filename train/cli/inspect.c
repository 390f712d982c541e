#include "cli/inspect.h"
#include "base/text.h"
#include "cli/commands.h"
#include "freeze/frozen.h"

const char *inspect_counted(size_t count, const char *thing) {
    return text_format("%zu %s%s", count, thing, count == 1 ? "" : "s");
}

static void run(const arguments *given) {
    const char *path = given->operands[0];
    const char *format_name = option_text(given, "--format");
    if (!format_name && frozen_is_net(path)) {
        inspect_net(path, option_given(given, "--json"));
    } else {
        inspect_recording(path, format_name, option_given(given, "--json"));
    }
}

const command inspect_command = {
    .name = "inspect",
    .summary = "show what a recording or a net holds",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .options = {FORMAT_OPTION, JSON_OPTION},
    .details = "For a recording: its format, rate, length and gaps, and each channel with a plot.\n"
               "The plot keeps peaks. A shaded cell, or |, swings over most of the range.\n"
               "For a net: how it was made, and its inputs and outputs in the runtime's order.",
    .example = "kerf inspect cuts/a.csv",
    .run = run,
};
