/* LinuxCNC's halsampler: numbers, each followed by a space, and `overrun` where some were lost. */
#include "recording/scanner.h"

#include <string.h>
#include <strings.h>

enum { MOST_SEARCHED_LINES = 1000, ROWS_THAT_SHOW_A_COUNTER = 16 };

static const char overrun[] = "overrun";

typedef struct {
    scanner text;
    column *columns;
    size_t count;
    bool may_be_numbered; /* as by `halsampler -t` */
    double last_number;
} halsampler;

static bool next_row(scanner *line) {
    while (scanner_next(line)) {
        if (line->filled != 1 || !scanner_is(line, 0, overrun)) {
            return true;
        }
        line->follows_gap = true;
    }
    return false;
}

/* A jump in the sample number is a gap, even where the `overrun` lines were taken out. */
static void follow_numbering(halsampler *self, double number) {
    scanner *line = &self->text;
    if (line->row_count && !line->follows_gap && number != self->last_number + 1) {
        self->may_be_numbered &= line->row_count >= ROWS_THAT_SHOW_A_COUNTER;
        line->follows_gap = self->may_be_numbered && number > self->last_number;
        self->may_be_numbered = line->follows_gap;
    }
    self->last_number = number;
}

static bool scan_row(void *handle, double *values) {
    halsampler *self = handle;
    if (!next_row(&self->text)) {
        return false;
    }
    scanner_check_row(&self->text, self->count, self->count);
    for (size_t i = 0; i < self->count; i++) {
        values[i] = scanner_number(&self->text, i, self->columns[i].name);
    }
    follow_numbering(self, values[0]);
    return true;
}

static opened_table open_halsampler(lines *file) {
    halsampler *self = NEW(halsampler, 1);
    *self = (halsampler){scanner_new(file, ' '), .may_be_numbered = true};
    if (!next_row(&self->text)) {
        fail("%s: has no rows of data", lines_path(file));
    }
    self->text.is_held = true;
    self->count = self->text.count;
    self->columns = NEW(column, self->count);
    for (size_t i = 0; i < self->count; i++) {
        self->columns[i] = (column){text_format("%zu", i + 1), ""};
    }
    return scanner_table(&self->text, self->columns, self->count, scan_row, self);
}

static bool holds_only_numbers(const text_line *line) {
    for (size_t i = 0; i < line->length; i++) {
        if (!strchr("0123456789.- \t", line->text[i])) {
            return false;
        }
    }
    return true;
}

/* Known by the space that ends its first line or, where that was trimmed, by an overrun. */
static bool detect_halsampler(lines *file) {
    text_line line;
    for (size_t i = 0;
         i < MOST_SEARCHED_LINES && !lines_have_run_ahead(file) && lines_next(file, &line); i++) {
        if (line.length == strlen(overrun) && strncasecmp(line.text, overrun, line.length) == 0) {
            return true;
        }
        if (!holds_only_numbers(&line)) {
            return false;
        }
        if (i == 0 && cells_split(&line, ' ', NULL, 0) > 1 && line.text[line.length - 1] == ' ' &&
            !memchr(line.text, '\t', line.length)) {
            return true;
        }
        if (lines_would_wait(file, record_has_content)) {
            return false;
        }
    }
    return false;
}

const file_format halsampler_format = {"halsampler", detect_halsampler, open_halsampler};
