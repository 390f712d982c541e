/* Kistler DynoWare's text export: settings, then for each cycle names, units and rows. */
#include "recording/comma_row.h"
#include "recording/heading.h"
#include "recording/scanner.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define CYCLE_LABEL "Cycle No:"
#define SETTING_LABEL "Config ID:"

typedef struct {
    scanner text;
    column *columns;
    size_t column_count;
    double stated_samples; /* NAN where the header has none */
    double stated_cycles;
    bool has_split_numbers;
} dynoware;

static bool is_setting(const scanner *line) {
    const cell label = line->cells[0];
    return (label.length && label.text[label.length - 1] == ':') || scanner_is(line, 0, "DynoWare");
}

static void note_setting(dynoware *self, const scanner *line) {
    if (scanner_is(line, 0, "Samples per channel:")) {
        self->stated_samples = scanner_setting(line, 1);
    } else if (scanner_is(line, 0, "Cycles:")) {
        self->stated_cycles = scanner_setting(line, 1);
    }
}

/* The settings of slot.csv may be in slot_hdr.csv. */
static void read_header_file(dynoware *self, const char *path) {
    const char *dot = strrchr(path, '.');
    if (!dot) {
        return;
    }
    const scope reading = scope_begin();
    const char *beside = text_format("%.*s_hdr%s", (int)(dot - path), path, dot);
    if (access(beside, R_OK) == 0) {
        lines *file = lines_open(beside);
        scanner line = scanner_new(file, scanner_peek_label(file, "Samples per channel:"));
        while (line.separator && scanner_next(&line)) {
            note_setting(self, &line);
        }
    }
    scope_end(reading);
}

static bool is_row(const scanner *line) {
    return !isnan(scanner_setting(line, 0));
}

static void read_names(dynoware *self) {
    scanner *line = &self->text;
    self->column_count = line->filled;
    self->columns = NEW(column, line->filled);
    for (size_t i = 0; i < self->column_count; i++) {
        self->columns[i] = heading_split(scanner_text(line, i));
    }
    if (scanner_next(line)) {
        line->is_held = is_row(line);
        for (size_t i = 0; !line->is_held && i < MIN(self->column_count, line->filled); i++) {
            self->columns[i].unit = heading_bare_unit(scanner_text(line, i));
        }
    }
}

/* Every cycle must have the channels of the first. */
static void start_cycle(dynoware *self) {
    scanner *line = &self->text;
    line->follows_gap = true;
    if (!scanner_next(line)) {
        return;
    }
    line->is_held = is_row(line);
    if (line->is_held) {
        return;
    }
    const scope comparing = scope_begin();
    const dynoware first = *self;
    read_names(self);
    for (size_t i = 0; i < first.column_count; i++) {
        if (self->column_count != first.column_count ||
            !text_matches(self->columns[i].name, first.columns[i].name) ||
            !text_matches(self->columns[i].unit, first.columns[i].unit)) {
            scanner_refuse(line, "this cycle has other channels or units than the first");
        }
    }
    self->columns = first.columns;
    scope_end(comparing);
}

static void read_split_numbers(dynoware *self, double *values) {
    scanner *line = &self->text;
    self->has_split_numbers = true;
    scanner_check_row(line, self->column_count, SIZE_MAX);
    const unsigned readings = comma_row_read(line->cells, line->filled, values, self->column_count);
    if (readings > 1) {
        scanner_refuse(line, "the row has two readings, since the comma is both separator and "
                             "decimal mark (export with semicolons or with decimal points)");
    }
    if (!readings) {
        scanner_refuse(line, "the row does not read as %zu numbers with decimal commas%s",
                       self->column_count,
                       line->record.is_ended ? "" : ", so the file looks cut off");
    }
}

static bool scan_row(void *handle, double *values) {
    dynoware *self = handle;
    scanner *line = &self->text;
    for (;; start_cycle(self)) {
        if (!scanner_next(line)) {
            /* The count may be that of one cycle or that of all. */
            const bool is_total = (double)line->row_count == self->stated_samples;
            scanner_check_count(line, self->stated_samples *
                                          (is_total ? 1 : fmax(1, self->stated_cycles)));
            return false;
        }
        if (!scanner_is(line, 0, CYCLE_LABEL)) {
            break;
        }
    }
    if (self->has_split_numbers ||
        (line->separator == ',' && line->filled > self->column_count && !line->decimal_mark &&
         !memchr(line->record.text, '.', line->record.length))) {
        read_split_numbers(self, values);
        return true;
    }
    scanner_check_row(line, self->column_count, self->column_count);
    for (size_t i = 0; i < self->column_count; i++) {
        values[i] = scanner_number(line, i, self->columns[i].name);
    }
    return true;
}

static char find_separator(lines *file) {
    const char separator = scanner_peek_label(file, SETTING_LABEL);
    return (char)(separator ? separator : scanner_peek_label(file, CYCLE_LABEL));
}

static opened_table open_dynoware(lines *file) {
    dynoware *self = NEW(dynoware, 1);
    *self = (dynoware){scanner_new(file, find_separator(file)), .stated_samples = NAN};
    scanner *line = &self->text;
    if (!line->separator) {
        fail("%s: is no DynoWare export: it has no line \"" CYCLE_LABEL "\"", lines_path(file));
    }
    /* Titles may stand above the settings, and remarks among them. */
    for (bool is_due = false;; is_due = is_due || scanner_is(line, 0, CYCLE_LABEL)) {
        if (!scanner_next(line)) {
            fail("%s:%zu: ends after DynoWare's settings; if it is a _hdr file, give the file of "
                 "data beside it",
                 lines_path(file), line->record.number);
        }
        note_setting(self, line);
        if (!is_setting(line) &&
            (is_due || scanner_is(line, 0, "Time") || scanner_is(line, 0, "Time [s]"))) {
            break;
        }
    }
    if (is_row(line) || !line->filled) {
        scanner_refuse(line, "the names of the channels are missing above this row");
    }
    read_names(self);
    if (isnan(self->stated_samples)) {
        read_header_file(self, lines_path(file));
    }
    return scanner_table(line, self->columns, self->column_count, scan_row, self);
}

static bool detect_dynoware(lines *file) {
    return find_separator(file) != 0;
}

const file_format dynoware_format = {"dynoware", detect_dynoware, open_dynoware};
