#include "base/output.h"
#include "base/text.h"
#include "cli/commands.h"
#include "starter/starter.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The YAML file that the shell has sent stdout to, or else a name in the working folder. */
static const char *place_of_stdout(void) {
    char *target = realpath("/dev/stdout", NULL);
    on_release(free, target);
    const char *suffix = target ? strrchr(target, '.') : NULL;
    const bool is_yaml = suffix && (text_matches(suffix, ".yaml") || text_matches(suffix, ".yml"));
    return is_yaml ? target : "-";
}

static void run(const arguments *given) {
    for (size_t i = 0; i < given->operand_count; i++) {
        if (strcmp(given->operands[i], "-") == 0) {
            fail_usage(given, "a config names files, so it cannot be made from stdin");
        }
    }
    const char *path = option_text(given, "--output");
    const bool is_stdout = output_is_stdout(path);
    struct stat old;
    if (!is_stdout && stat(path, &old) == 0 && S_ISREG(old.st_mode)) {
        fail("%s: exists already; remove it, or write to another file", path);
    }
    const char *text =
        starter_config(given->operands, given->operand_count, option_text(given, "--format"),
                       is_stdout ? place_of_stdout() : path);
    file_write(path, text, strlen(text));
}

const command init_command = {
    .name = "init",
    .summary = "write a starter config for some recordings",
    .operands = "FILE...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .options = {{"--output", "CONFIG", "write this new file in place of stdout"}, FORMAT_OPTION},
    .details = "Guesses axes and forces from the columns' names and units, and marks each guess.\n"
               "Files of drive signals and files of forces are paired in the order given.",
    .example = "kerf init drive.sco force.csv -o mill.yaml",
    .run = run,
};
