#include "recording/recording.h"

#include "base/text.h"
#include "recording/cells.h"
#include "recording/format.h"
#include "recording/heading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PLACE_SUFFIX_SIZE = 32 };

#define LIST_FORMAT(name) &name##_format,
static const file_format *const formats[] = {FORMATS(LIST_FORMAT)};

struct recording {
    const char *path;
    const char *format;
    opened_table table;
    size_t row_count;
    char *place;
};

static const file_format *detect_format(lines *file) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        lines_mark(file);
        const bool is_recognised = formats[i]->detect(file);
        lines_rewind(file);
        if (is_recognised) {
            return formats[i];
        }
    }
    fail("%s: is empty", lines_path(file));
}

static const file_format *named_format(const char *path, const char *name) {
    const char *names[COUNT_OF(formats)];
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        names[i] = formats[i]->name;
        if (text_matches(names[i], name)) {
            return formats[i];
        }
    }
    fail("%s: there is no format \"%s\"; %s", path, name,
         text_suggest(name, names, COUNT_OF(names)));
}

recording *recording_open(const char *path, const char *format_name) {
    lines *file = lines_open(path);
    lines_begin_header(file);
    const file_format *format = format_name ? named_format(path, format_name) : detect_format(file);
    recording *from = NEW(recording, 1);
    *from = (recording){lines_path(file), format->name, format->open(file),
                        .place = NEW(char, strlen(path) + PLACE_SUFFIX_SIZE)};
    lines_end_header(file);
    if (from->table.column_count > MOST_COLUMNS) {
        fail("%s: has more than the limit of %d columns", from->path, MOST_COLUMNS);
    }
    return from;
}

const char *recording_path(const recording *from) {
    return from->path;
}

const char *recording_format(const recording *from) {
    return from->format;
}

size_t recording_column_count(const recording *from) {
    return from->table.column_count;
}

const column *recording_column(const recording *from, size_t index) {
    return &from->table.columns[index];
}

static bool is_same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

/* A unit of "" stands for any. */
static size_t find_only(const recording *from, column wanted,
                        bool (*matches)(const char *, const char *)) {
    size_t found = NO_COLUMN;
    for (size_t i = 0; i < from->table.column_count; i++) {
        const column *each = &from->table.columns[i];
        if (!matches(each->name, wanted.name) ||
            (*wanted.unit && !matches(each->unit, wanted.unit))) {
            continue;
        }
        if (found != NO_COLUMN) {
            fail("%s: columns %zu and %zu are both named \"%s\"; pick one by its number",
                 from->path, found + 1, i + 1, wanted.name);
        }
        found = i;
    }
    return found;
}

static size_t find_by_name(const recording *from, column wanted) {
    const size_t exact = find_only(from, wanted, is_same);
    return exact != NO_COLUMN ? exact : find_only(from, wanted, text_matches);
}

size_t recording_find(const recording *from, const char *name) {
    size_t found = find_by_name(from, (column){name, ""});
    if (found == NO_COLUMN) { /* the whole heading, unit and all */
        const scope finding = scope_begin();
        found = find_by_name(from, heading_split(name));
        scope_end(finding);
    }
    if (found == NO_COLUMN && name[strspn(name, "0123456789")] == '\0') {
        const unsigned long number = strtoul(name, NULL, 10);
        found = number >= 1 && number <= from->table.column_count ? number - 1 : NO_COLUMN;
    }
    return found;
}

size_t recording_time_column(const recording *from) {
    size_t best = NO_COLUMN;
    time_likeness most = UNLIKE_TIME;
    for (size_t i = 0; i < from->table.column_count; i++) {
        const time_likeness likeness = heading_time_likeness(&from->table.columns[i], i == 0);
        if (likeness > most) {
            most = likeness;
            best = i;
        }
    }
    return best;
}

bool recording_next(recording *from) {
    from->row_count++;
    return from->table.reader->next(from->table.rows);
}

bool recording_starts_anew(const recording *from) {
    const row_reader *reader = from->table.reader;
    return reader->starts_anew && reader->starts_anew(from->table.rows);
}

double recording_number(recording *from, size_t index) {
    double value = 0;
    const char *fault = from->table.reader->number(from->table.rows, index, &value);
    if (fault) {
        const char *text = recording_text(from, index);
        fail("%s: column \"%s\" holds \"%s\", %s", recording_place(from),
             from->table.columns[index].name, cell_excerpt((cell){text, strlen(text), false}),
             fault);
    }
    return value;
}

bool recording_try_number(recording *from, size_t index, double *value) {
    return !from->table.reader->number(from->table.rows, index, value);
}

const char *recording_text(recording *from, size_t index) {
    return from->table.reader->text(from->table.rows, index);
}

const char *recording_place(const recording *from) {
    const row_reader *reader = from->table.reader;
    snprintf(from->place, strlen(from->path) + PLACE_SUFFIX_SIZE, "%s:%s%zu", from->path,
             reader->line_number ? "" : " row ",
             reader->line_number ? reader->line_number(from->table.rows) : from->row_count);
    return from->place;
}

bool recording_would_wait(const recording *from) {
    const row_reader *reader = from->table.reader;
    return reader->would_wait && reader->would_wait(from->table.rows);
}
