#include "base/output.h"
#include "base/text.h"
#include "cli/commands.h"
#include "kerf.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

#define LIST_COMMAND(name) &name##_command,
static const command *const commands[] = {COMMANDS(LIST_COMMAND) NULL};

static void print_overview(FILE *to) {
    fputs("Usage: kerf COMMAND [ARGUMENT...]\n\n"
          "Estimate cutting force from the currents and feedrates of a machine's own drives.\n\n"
          "Commands:\n",
          to);
    for (size_t i = 0; commands[i]; i++) {
        fprintf(to, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\n\"kerf COMMAND --help\" shows an example. \"kerf --version\" shows the version.\n",
          to);
}

static const command *find_command(const char *name) {
    const char *names[COUNT_OF(commands)] = {0};
    size_t count = 0;
    for (; commands[count]; count++) {
        names[count] = commands[count]->name;
        if (strcmp(names[count], name) == 0) {
            return commands[count];
        }
    }
    fail_usage(NULL, "unknown command \"%s\"; %s", name, text_suggest(name, names, count));
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static void start_command(const command *chosen, char *const *words, size_t count) {
    for (size_t i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        if (asks_for_help(words[i])) {
            command_print_help(chosen);
            return;
        }
    }
    const arguments given = arguments_parse(chosen, words, count);
    chosen->run(&given);
}

/* setlocale() is never called, so numbers read and print the same everywhere. */
int main(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
#ifdef M_ARENA_MAX
    /* glibc maps 128 MB for each thread's heap, and crawls where `ulimit -v` refuses that. */
    mallopt(M_ARENA_MAX, 1);
#endif
    outputs_begin();
    if (strcmp(argv[1], "--version") == 0) {
        puts("kerf " KERF_VERSION);
    } else if (strcmp(argv[1], "help") == 0 && argc > 2) {
        command_print_help(find_command(argv[2]));
    } else if (strcmp(argv[1], "help") == 0 || asks_for_help(argv[1])) {
        print_overview(stdout);
    } else {
        start_command(find_command(argv[1]), argv + 2, (size_t)argc - 2);
    }
    outputs_finish();
    scope_end(0);
    return EXIT_SUCCESS;
}
