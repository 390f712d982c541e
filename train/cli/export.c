#include "exchange/export.h"
#include "cli/commands.h"
#include "export/c_code.h"
#include "export/linuxcnc.h"

static const struct {
    const char *name;
    void (*write)(const frozen_net *net, const char *path);
} formats[] = {
    {"c", export_c},
    {"linuxcnc", export_linuxcnc},
    {"fann", export_fann},
    {"fis", export_fis},
};

static void run(const arguments *given) {
    const char *wanted = option_text(given, "--format");
    const char *names[COUNT_OF(formats)];
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        names[i] = formats[i].name;
        if (text_matches(wanted, names[i])) {
            const frozen_net net = frozen_read(given->operands[0]);
            formats[i].write(&net, option_text(given, "--output"));
            return;
        }
    }
    fail_usage(given, "unknown format \"%s\"; %s", wanted,
               text_suggest(wanted, names, COUNT_OF(formats)));
}

const command export_command = {
    .name = "export",
    .summary = "write a net as C, or for another system",
    .operands = "NET",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--format", "NAME", "one of those above", true},
                {"--output", "PATH", "where to write it", true}},
    .details = "Formats:\n"
               "  c          name.c and name.h, in C99 that needs no library\n"
               "  linuxcnc   name.comp, a real-time HAL component for halcompile\n"
               "  fann       a FANN .net, from a lagged MLP or a linear net on plain inputs\n"
               "  fis        a MATLAB Sugeno .fis, from an ANFIS or such a linear net",
    .example = "kerf export mill.kerf --format c -o src/force.c",
    .run = run,
};
