/* What a command declares, and the arguments that it gets. */
#ifndef KERF_CLI_COMMAND_H
#define KERF_CLI_COMMAND_H

#include "base/job.h"

enum { MOST_OPTIONS = 16, EXIT_USAGE = 2 };
#define ANY_NUMBER SIZE_MAX

typedef struct {
    const char *name;  /* "--report"; "--output" is also "-o" */
    const char *value; /* "OUT.html", or NULL for a switch */
    const char *help;
    bool required;
} option;

#define JSON_OPTION                                                                                \
    { .name = "--json", .help = "print JSON in place of text" }

typedef struct arguments arguments;

typedef struct {
    const char *name;
    const char *summary;  /* one line */
    const char *operands; /* "NET FILE..." */
    size_t least_operands;
    size_t most_operands;
    option options[MOST_OPTIONS];
    const char *details; /* for --help */
    const char *example;
    void (*run)(const arguments *given);
} command;

struct arguments {
    const command *command;
    const char **operands;
    size_t operand_count;
    const char *values[MOST_OPTIONS];
};

/* `words` are those after the command's name. */
arguments arguments_parse(const command *self, char *const *words, size_t count);

/* NULL where the option was not given. */
const char *option_text(const arguments *given, const char *name);
bool option_given(const arguments *given, const char *name);
double option_number(const arguments *given, const char *name, double otherwise);

/* An output of a command that prints figures, so that it must not be stdout. */
const char *option_file(const arguments *given, const char *name);

typedef struct {
    const char **items;
    size_t count;
} word_list;

/* The parts between commas; none where the option was not given. */
word_list option_list(const arguments *given, const char *name);

/* Exits with status 2. `given` is NULL before a command is known. */
_Noreturn void fail_usage(const arguments *given, const char *format, ...) PRINTF_LIKE(2, 3);

void command_print_help(const command *self);

#endif
