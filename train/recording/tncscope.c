/* HEIDENHAIN TNCscope: a section of `%KEY=value` lines for each curve, then rows after %[DATA]. */
#include "recording/scanner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_CURVES = 1024 };

typedef struct {
    scanner text;
    column *columns; /* the time, then the curves */
    size_t *cells;   /* each column's place in a row */
    size_t count;
    size_t width;
    double stated_rows; /* NAN where the header has none */
} tncscope;

/* Without what a spreadsheet adds: quotes, and separators at the end. */
static char *bare_line(text_line line) {
    while (line.length && strchr("\" \t;,", line.text[line.length - 1])) {
        line.length--;
    }
    char *text = text_copy(line.text, line.length);
    return text + strspn(text, "\" ");
}

static const char *after(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

static void add_column(tncscope *self, column named) {
    size_t same_count = self->count;
    APPEND(self->cells, same_count) = self->count;
    APPEND(self->columns, self->count) = named;
}

static void note_curve(tncscope *self, const char *setting) {
    const size_t last = self->count - 1;
    const char *equals = strchr(setting, '=');
    const char *value = equals ? equals + 1 : "";
    if (after(setting, "%NAME=") && *value) {
        self->columns[last].name = value;
    } else if (after(setting, "%DIMENSION=")) {
        self->columns[last].unit = value;
    } else if (after(setting, "%COUNT=")) {
        self->stated_rows = fmax(self->stated_rows, strtod(value, NULL));
    } else if (after(setting, "%COLUMN=")) {
        self->cells[last] = strtoul(value, NULL, 10);
    }
}

static void read_header(tncscope *self, lines *file) {
    bool is_in_curve = false;
    text_line line = {0};
    while (lines_next(file, &line)) {
        const char *setting = bare_line(line);
        if (after(setting, "%[DATA]")) {
            return;
        }
        if (after(setting, "%[")) {
            is_in_curve = after(setting, "%[CURVE") != NULL;
            if (is_in_curve) {
                add_column(self, (column){text_format("%zu", self->count + 1), ""});
            }
        } else if (is_in_curve) {
            note_curve(self, setting);
        }
        if (self->count > MOST_CURVES) {
            fail("%s:%zu: over the limit of %d curves", lines_path(file), line.number, MOST_CURVES);
        }
    }
    fail("%s:%zu: ends before TNCscope's line %%[DATA]", lines_path(file), line.number);
}

static char row_separator(lines *file) {
    char found = 0;
    text_line row;
    lines_mark(file);
    while (!found && lines_next(file, &row)) {
        for (const char *each = ";\t|, "; record_has_content(&row) && *each && !found; each++) {
            found = (char)(memchr(row.text, *each, row.length) ? *each : 0);
        }
    }
    lines_rewind(file);
    return (char)(found ? found : ';');
}

static bool scan_row(void *handle, double *values) {
    tncscope *self = handle;
    if (!scanner_next(&self->text)) {
        scanner_check_count(&self->text, self->stated_rows);
        return false;
    }
    scanner_check_row(&self->text, self->width, self->width);
    for (size_t i = 0; i < self->count; i++) {
        values[i] = scanner_number(&self->text, self->cells[i], self->columns[i].name);
    }
    return true;
}

static opened_table open_tncscope(lines *file) {
    tncscope *self = NEW(tncscope, 1);
    self->stated_rows = NAN;
    add_column(self, (column){"time", "us"});
    read_header(self, file);
    for (size_t i = 1; i < self->count; i++) {
        if (self->cells[i] < 1 || self->cells[i] > MOST_CURVES) {
            fail("%s: the COLUMN of curve \"%s\" is not from 1 to %d", lines_path(file),
                 self->columns[i].name, MOST_CURVES);
        }
        self->width = MAX(self->width, self->cells[i] + 1);
    }
    if (!self->width) {
        fail("%s: has no %%[CURVE] section above %%[DATA]", lines_path(file));
    }
    self->text = scanner_new(file, row_separator(file));
    return scanner_table(&self->text, self->columns, self->count, scan_row, self);
}

static bool detect_tncscope(lines *file) {
    return scanner_peek_label(file, "%TNCscope") || scanner_peek_label(file, "%[CURVE1]");
}

const file_format tncscope_format = {"tncscope", detect_tncscope, open_tncscope};
