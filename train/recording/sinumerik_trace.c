/* SINUMERIK Operate's trace: CSV with its time in seconds, and variables' addresses for names.
 * The addresses head the columns, or stand in a table above them, one channel to a line. */
#include "recording/scanner.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_HEADER_LINES = 1000 };

typedef struct {
    scanner text;
    column *columns;
    size_t count;
} listed_trace;

static char holds(const text_line *line, const char *part) {
    const size_t length = strlen(part);
    for (size_t at = 0; at + length <= line->length; at++) {
        if (strncasecmp(line->text + at, part, length) == 0) {
            return 1;
        }
    }
    return 0;
}

static bool detect_trace(lines *file) {
    return scanner_search(file, holds, "/Nck/") || scanner_search(file, holds, "/Channel/");
}

/* The u1 of `/Channel/State/actFeedRateIpo [u1]`. */
static bool is_address(const char *unit) {
    return (*unit == 'u' || *unit == 'U') && unit[1] >= '0' && unit[1] <= '9';
}

static opened_table open_headed(lines *file) {
    opened_table table = csv_format.open(file);
    column *columns = NEW(column, table.column_count);
    for (size_t i = 0; i < table.column_count; i++) {
        column each = table.columns[i];
        if (is_address(each.unit)) {
            each = (column){text_format("%s [%s]", each.name, each.unit), ""};
        } else if (text_matches(each.name, "time") && !*each.unit) {
            each.unit = "s";
        }
        columns[i] = each;
    }
    table.columns = columns;
    return table;
}

/* The separator before the first address in a line, or 0. */
static char separator_before(const text_line *line, const char *separators) {
    char separator = 0;
    for (size_t i = 0; i < line->length; i++) {
        const text_line rest = {.text = line->text + i,
                                .length = MIN(line->length - i, strlen("/Channel/"))};
        if (*rest.text == '/' && (holds(&rest, "/Nck/") || holds(&rest, "/Channel/"))) {
            return separator;
        }
        separator = (char)(strchr(separators, *rest.text) ? *rest.text : separator);
    }
    return 0;
}

static bool is_row(const scanner *line) {
    for (size_t i = 0; i < line->filled; i++) {
        if (isnan(scanner_setting(line, i)) && (i == 0 || line->cells[i].length)) {
            return false;
        }
    }
    return line->filled > 1;
}

/* NULL where the line holds none, or is the line of headings. */
static const char *listed_address(const scanner *line) {
    for (size_t i = 1; i < line->filled && !scanner_is(line, 0, "time"); i++) {
        const char *text = scanner_text(line, i);
        if (text[*text == '+'] == '/') {
            return text;
        }
    }
    return NULL;
}

/* Stops on the first row. */
static void read_channel_table(listed_trace *self) {
    scanner *line = &self->text;
    APPEND(self->columns, self->count) = (column){"time", "s"};
    for (size_t i = 0; i < MOST_HEADER_LINES && scanner_next(line) && !is_row(line); i++) {
        const char *address = listed_address(line);
        if (address) {
            APPEND(self->columns, self->count) = (column){address, ""};
        }
    }
}

static bool scan_row(void *handle, double *values) {
    listed_trace *self = handle;
    if (!scanner_next(&self->text)) {
        return false;
    }
    scanner_check_row(&self->text, self->count, self->count);
    for (size_t i = 0; i < self->count; i++) {
        values[i] = scanner_number(&self->text, i, self->columns[i].name);
    }
    return true;
}

static opened_table open_trace(lines *file) {
    listed_trace *self = NEW(listed_trace, 1);
    self->text = scanner_new(file, scanner_search(file, separator_before, ",;\t"));
    lines_mark(file);
    if (self->text.separator) {
        read_channel_table(self);
    }
    lines_rewind(file);
    /* A lone address may as well stand in a title, or in headings that do not start with time. */
    if (self->count <= 2) {
        return open_headed(file);
    }
    const size_t first_row = self->text.record.number;
    while (scanner_next(&self->text) && self->text.record.number < first_row) {
    }
    self->text.is_held = true;
    return scanner_table(&self->text, self->columns, self->count, scan_row, self);
}

const file_format sinumerik_trace_format = {"sinumerik-trace", detect_trace, open_trace};
