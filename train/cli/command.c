#include "cli/command.h"

#include "base/number.h"
#include "base/output.h"
#include "base/printable.h"
#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fail_usage(const arguments *given, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *message = printable(text_vformat(format, values));
    va_end(values);
    const char *program = given ? text_format("kerf %s", given->command->name) : "kerf";
    fprintf(stderr, "%s: %s\nTry \"%s --help\".\n", program, message, program);
    scope_end(0);
    exit(EXIT_USAGE);
}

static size_t option_count(const command *self) {
    size_t count = 0;
    while (count < MOST_OPTIONS && self->options[count].name) {
        count++;
    }
    return count;
}

static size_t option_index(const arguments *given, const char *name) {
    const char *names[MOST_OPTIONS + 1];
    const size_t count = option_count(given->command);
    for (size_t i = 0; i < count; i++) {
        names[i] = given->command->options[i].name;
        if (strcmp(names[i], strcmp(name, "-o") == 0 ? "--output" : name) == 0) {
            return i;
        }
    }
    names[count] = "--help";
    fail_usage(given, "unknown option \"%s\"; %s", name, text_suggest(name, names, count + 1));
}

/* Returns whether `next` was taken as the option's value. */
static bool take_option(arguments *given, const char *word, const char *next) {
    const char *equals = strchr(word, '=');
    const size_t index = option_index(given, text_copy(word, strcspn(word, "=")));
    const option *known = &given->command->options[index];
    if (given->values[index]) {
        fail_usage(given, "%s is given twice", known->name);
    }
    if (!known->value) {
        if (equals) {
            fail_usage(given, "%s takes no value", known->name);
        }
        given->values[index] = "";
        return false;
    }
    const char *value = equals ? equals + 1 : next;
    if (!value || !value[0] || (!equals && strncmp(value, "--", 2) == 0)) {
        fail_usage(given, "%s needs a value: %s", known->name, known->value);
    }
    given->values[index] = value;
    return !equals;
}

static const char *option_usage(const option *known) {
    const char *name = strcmp(known->name, "--output") == 0 ? "-o" : known->name;
    return known->value ? text_format("%s %s", name, known->value) : name;
}

static void check_complete(const arguments *given) {
    const command *self = given->command;
    if (given->operand_count < self->least_operands) {
        fail_usage(given, "expected %s", self->operands);
    }
    if (given->operand_count > self->most_operands) {
        fail_usage(given, "expected only %s, but \"%s\" follows", self->operands,
                   given->operands[self->most_operands]);
    }
    for (size_t i = 0; i < option_count(self); i++) {
        if (self->options[i].required && !given->values[i]) {
            fail_usage(given, "%s is needed", option_usage(&self->options[i]));
        }
    }
}

arguments arguments_parse(const command *self, char *const *words, size_t count) {
    arguments given = {.command = self, .operands = NEW(const char *, count)};
    bool options_ended = false;
    for (size_t i = 0; i < count; i++) {
        if (options_ended || words[i][0] != '-' || !words[i][1]) {
            given.operands[given.operand_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            options_ended = true;
        } else {
            i += take_option(&given, words[i], i + 1 < count ? words[i + 1] : NULL);
        }
    }
    check_complete(&given);
    return given;
}

const char *option_text(const arguments *given, const char *name) {
    return given->values[option_index(given, name)];
}

bool option_given(const arguments *given, const char *name) {
    return option_text(given, name) != NULL;
}

double option_number(const arguments *given, const char *name, double otherwise) {
    const char *text = option_text(given, name);
    if (!text) {
        return otherwise;
    }
    double number = 0;
    if (!number_parse(text, strlen(text), '.', &number) || !isfinite(number)) {
        fail_usage(given, "%s is \"%s\", not a number", name, text);
    }
    return number;
}

const char *option_file(const arguments *given, const char *name) {
    const char *path = option_text(given, name);
    if (path && output_is_stdout(path)) {
        fail_usage(given, "%s needs a file of its own, since the figures go to stdout",
                   option_usage(&given->command->options[option_index(given, name)]));
    }
    return path;
}

word_list option_list(const arguments *given, const char *name) {
    const char *text = option_text(given, name);
    word_list words = {0};
    for (char *rest = text ? text_format("%s", text) : NULL, *word; (word = strsep(&rest, ","));) {
        APPEND(words.items, words.count) = word + strspn(word, " ");
    }
    return words;
}

void command_print_help(const command *self) {
    const size_t count = option_count(self);
    printf("Usage: kerf %s %s", self->name, self->operands);
    bool has_optional = false;
    for (size_t i = 0; i < count; i++) {
        if (self->options[i].required) {
            printf(" %s", option_usage(&self->options[i]));
        } else {
            has_optional = true;
        }
    }
    printf("%s\n\n%s\n%s", has_optional ? " [OPTION...]" : "", self->details,
           count ? "\nOptions:\n" : "");
    for (size_t i = 0; i < count; i++) {
        printf("  %-22s %s\n", option_usage(&self->options[i]), self->options[i].help);
    }
    printf("\nExample:\n  %s\n", self->example);
}
