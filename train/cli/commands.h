/* Every command, in the order of `kerf --help`. Each is defined in the file of its name. */
#ifndef KERF_CLI_COMMANDS_H
#define KERF_CLI_COMMANDS_H

#include "cli/command.h"

// clang-format off
#define COMMANDS(X) \
    X(inspect) \
    X(convert) \
    X(init) \
    X(train) \
    X(run) \
    X(eval) \
    X(bench) \
    X(adapt) \
    X(export) \
    X(import) \
    X(simulate) \
    X(cuts) \
    X(learn) \
    X(predict)
// clang-format on

#define FORMAT_OPTION                                                                              \
    {                                                                                              \
        .name = "--format", .value = "NAME",                                                       \
        .help = "read recordings in this format, whatever they look like"                          \
    }

#define DECLARE_COMMAND(name) extern const command name##_command;
COMMANDS(DECLARE_COMMAND)

#endif
