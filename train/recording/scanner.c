#include "recording/scanner.h"

#include "base/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_LABEL_LINES = 60 };

static char separator_after_label(const text_line *line, const char *label) {
    const char *at = line->text;
    const char *const end = at + line->length;
    while (at < end && (*at == '"' || *at == ' ')) {
        at++;
    }
    const size_t length = strlen(label);
    if ((size_t)(end - at) < length || strncasecmp(at, label, length) != 0) {
        return 0;
    }
    for (at += length; at < end && (*at == '"' || *at == ' ');) {
        at++;
    }
    return (char)(at < end && strchr("\t;,|:", *at) ? *at : ' ');
}

static bool has_digit(const text_line *line) {
    for (size_t i = 0; i < line->length; i++) {
        if (line->text[i] >= '0' && line->text[i] <= '9') {
            return true;
        }
    }
    return false;
}

char scanner_search(lines *file, char (*test)(const text_line *, const char *), const char *text) {
    bool may_have_row = false; /* for whose answer a pipe's writer could be waiting */
    char found = 0;
    text_line line;
    lines_mark(file);
    for (size_t i = 0; i < MOST_LABEL_LINES && !lines_have_run_ahead(file) && !found; i++) {
        if ((may_have_row && lines_would_wait(file, record_has_content)) ||
            !lines_next(file, &line)) {
            break;
        }
        found = test(&line, text);
        may_have_row = may_have_row || has_digit(&line);
    }
    lines_rewind(file);
    return found;
}

char scanner_peek_label(lines *file, const char *label) {
    return scanner_search(file, separator_after_label, label);
}

scanner scanner_new(lines *file, char separator) {
    scanner made = {.file = file, .separator = separator, .cells = NEW(cell, 1), .room = 1};
    buffer_append(&made.joined, "", 0); /* now, so that it belongs to this scope */
    return made;
}

bool scanner_next(scanner *from) {
    if (from->is_held) {
        from->is_held = false;
        return true;
    }
    text_line record;
    do {
        if (!record_next(from->file, &from->joined, &record)) {
            return false;
        }
    } while (record_comment_mark(&record));
    from->record = record;
    from->count = cells_split(&record, from->separator, from->cells, from->room);
    if (from->count > from->room) {
        record_check_width(from->file, &record, from->count);
        from->room = from->count;
        from->cells = reallocate(from->cells, from->room, sizeof(cell));
        cells_split(&record, from->separator, from->cells, from->room);
    }
    for (from->filled = from->count; from->filled && !from->cells[from->filled - 1].length;) {
        from->filled--;
    }
    return true;
}

static cell cell_at(const scanner *from, size_t index) {
    return index < from->count ? from->cells[index] : (cell){"", 0, false};
}

const char *scanner_text(const scanner *from, size_t index) {
    return cell_text(cell_at(from, index), &(buffer){0});
}

bool scanner_is(const scanner *from, size_t index, const char *label) {
    const cell each = cell_at(from, index);
    return each.length == strlen(label) && strncasecmp(each.text, label, each.length) == 0;
}

double scanner_setting(const scanner *from, size_t index) {
    const cell each = cell_at(from, index);
    double value = NAN;
    const char mark = memchr(each.text, ',', each.length) ? ',' : '.';
    return number_parse(each.text, each.length, mark, &value) ? value : NAN;
}

double scanner_number(scanner *from, size_t index, const char *column_name) {
    const cell each = cell_at(from, index);
    for (const char *mark = ".,"; !from->decimal_mark && *mark; mark++) {
        from->decimal_mark = (char)(memchr(each.text, *mark, each.length) ? *mark : 0);
    }
    double value = NAN;
    if (each.length &&
        !number_parse(each.text, each.length, from->decimal_mark == ',' ? ',' : '.', &value)) {
        scanner_refuse(from, "column \"%s\" holds \"%s\", %s", column_name, cell_excerpt(each),
                       isnan(scanner_setting(from, index))
                           ? "not a number"
                           : "but earlier numbers have another decimal mark");
    }
    return value;
}

void scanner_refuse(const scanner *from, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *cause = text_vformat(format, values);
    va_end(values);
    record_refuse(from->file, &from->record, from->row_count, cause);
}

void scanner_check_row(scanner *from, size_t least, size_t most) {
    const text_line *record = &from->record;
    if (from->count < least || from->filled > most) {
        const bool is_short = from->count < least;
        scanner_refuse(from, "the row has %zu cell%s, not %zu%s", from->filled,
                       from->filled == 1 ? "" : "s", is_short ? least : most,
                       is_short && !record->is_ended ? ", so the file looks cut off" : "");
    }
    const bool ends_in_separator =
        from->filled < from->count || record->text[record->length - 1] == from->separator;
    if (!record->is_ended && !ends_in_separator) {
        if (from->rows_end_in_separator) {
            scanner_refuse(from, "the file looks cut off inside its last number (if it is whole, "
                                 "add a line end)");
        }
        warn("%s:%zu: the last line has no line end, so its last number may be cut short",
             lines_path(from->file), record->number);
    } else if (!record->is_ended && from->filled < least) {
        warn("%s:%zu: the last line has no line end and lacks a value, so the file may be cut off",
             lines_path(from->file), record->number);
    }
    from->rows_end_in_separator =
        ends_in_separator && (from->rows_end_in_separator || !from->row_count);
}

void scanner_check_count(const scanner *from, double stated) {
    if ((double)from->row_count < stated) {
        scanner_refuse(from,
                       "the header states %.0f rows, so the file looks cut off here (if you "
                       "shortened it, correct the header)",
                       stated);
    }
    if ((double)from->row_count > stated) {
        warn("%s: has %zu rows, but its header states %.0f", lines_path(from->file),
             from->row_count, stated);
    }
}

typedef struct {
    scanner *from;
    row_scan scan;
    void *format;
    double *values;
    char (*texts)[NUMBER_TEXT_SIZE];
} scanned_rows;

static bool next(void *handle) {
    scanned_rows *rows = handle;
    rows->from->follows_gap = false;
    const bool has_row = rows->scan(rows->format, rows->values);
    rows->from->row_count += has_row;
    return has_row;
}

static const char *number(void *handle, size_t index, double *value) {
    const scanned_rows *rows = handle;
    *value = rows->values[index];
    return NULL;
}

static const char *text(void *handle, size_t index) {
    const scanned_rows *rows = handle;
    char *digits = rows->texts[index];
    digits[isnan(rows->values[index]) ? 0 : number_print(digits, rows->values[index])] = '\0';
    return digits;
}

static size_t line_number(const void *handle) {
    const scanned_rows *rows = handle;
    return rows->from->record.number;
}

static bool would_wait(const void *handle) {
    const scanned_rows *rows = handle;
    return !rows->from->is_held && lines_would_wait(rows->from->file, has_digit);
}

static bool starts_anew(const void *handle) {
    const scanned_rows *rows = handle;
    return rows->from->follows_gap && rows->from->row_count > 1;
}

opened_table scanner_table(scanner *from, const column *columns, size_t count, row_scan scan,
                           void *format) {
    static const row_reader reader = {next, number, text, line_number, would_wait, starts_anew};
    scanned_rows *rows = NEW(scanned_rows, 1);
    *rows = (scanned_rows){from, scan, format, .values = NEW(double, count),
                           .texts = allocate(count, NUMBER_TEXT_SIZE)};
    return (opened_table){columns, count, &reader, rows};
}
