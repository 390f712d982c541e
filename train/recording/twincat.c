/* Beckhoff TwinCAT Scope's CSV export. Each `Name` in the header stands above a column of time,
 * which serves the channels up to the next one. Read whole, since the rates may differ. */
#include "recording/gathering.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Full stamps count 100 ns since 1601, which takes more digits than a double has. */
enum { FULL_STAMP_DIGITS = 18 };
#define TICKS_PER_S 1e7

typedef struct {
    size_t value_cell;
    size_t time_cell;
} placing;

typedef struct {
    scanner text;
    gathering all;
    placing *places;
    size_t width;
    long long start_ticks; /* 0 where the header has none */
    long long end_ticks;
} twincat;

static long long ticks_at(const scanner *line, size_t index) {
    char digits[FULL_STAMP_DIGITS + 1] = "";
    if (index < line->count && line->cells[index].length == FULL_STAMP_DIGITS) {
        memcpy(digits, line->cells[index].text, FULL_STAMP_DIGITS);
    }
    return strspn(digits, "0123456789") == FULL_STAMP_DIGITS ? strtoll(digits, NULL, 10) : 0;
}

static void read_names(twincat *self) {
    const scanner *line = &self->text;
    self->width = line->filled;
    self->places = NEW(placing, self->width);
    self->all = (gathering){.channels = NEW(growing_channel, self->width)};
    for (size_t i = 1, time_cell = 0; i < self->width; i++) {
        if (i > time_cell + 1 && scanner_is(line, i, "Name")) {
            time_cell = i;
        } else {
            self->places[self->all.count] = (placing){i, time_cell};
            self->all.channels[self->all.count++].named = (column){scanner_text(line, i), ""};
        }
    }
}

/* As in `V (Voltage)` and `(None)`. */
static const char *bare_unit(const char *text) {
    const char *remark = *text == '(' ? text : strstr(text, " (");
    return remark ? text_copy(text, (size_t)(remark - text)) : text;
}

static void note_setting(twincat *self) {
    const scanner *line = &self->text;
    if (scanner_is(line, 0, "Name")) {
        read_names(self);
    } else if (scanner_is(line, 0, "Starttime of export")) {
        self->start_ticks = ticks_at(line, 1);
        self->all.count = 0; /* the name above was the project's */
    } else if (scanner_is(line, 0, "Endtime of export")) {
        self->end_ticks = ticks_at(line, 1);
    } else if (scanner_is(line, 0, "Unit") && line->filled <= self->width) {
        for (size_t c = 0; c < self->all.count; c++) {
            self->all.channels[c].named.unit =
                bare_unit(scanner_text(line, self->places[c].value_cell));
        }
    }
}

static void read_header(twincat *self) {
    scanner *line = &self->text;
    while (scanner_next(line)) {
        /* A channel with no samples leaves its cells empty. */
        const bool is_row = !isnan(scanner_setting(line, 0)) || !line->cells[0].length;
        if (is_row && self->all.count) {
            line->is_held = true;
            return;
        }
        note_setting(self);
    }
    fail("%s:%zu: ends before a line of channels' names with rows below it; export with the full "
         "header and with timelines",
         lines_path(line->file), line->record.number);
}

static double time_at(twincat *self, size_t index) {
    const long long ticks = ticks_at(&self->text, index);
    if (!ticks) {
        /* From ms by way of whole ns, so that 4.1 gives 0.0041 and not a neighbour of it. */
        return round(scanner_number(&self->text, index, "time") * 1e6) / 1e9;
    }
    self->start_ticks = self->start_ticks ? self->start_ticks : ticks;
    return (double)(ticks - self->start_ticks) / TICKS_PER_S;
}

static void read_sample(twincat *self, size_t index) {
    scanner *line = &self->text;
    const placing *at = &self->places[index];
    const growing_channel *each = &self->all.channels[index];
    const double time_s = time_at(self, at->time_cell);
    if (scanner_is(line, at->value_cell, "")) {
        if (!isnan(time_s) && at->value_cell >= line->count) {
            scanner_refuse(line, "the row ends before the value of \"%s\"", each->named.name);
        }
        return;
    }
    gathering_add(&self->all, line, index, time_s,
                  scanner_number(line, at->value_cell, each->named.name));
}

/* Cut off between two rows, a file lacks the end of its fastest channel first. */
static void check_duration(const twincat *self) {
    const double stated_s = (double)(self->end_ticks - self->start_ticks) / TICKS_PER_S;
    for (size_t c = 0; self->start_ticks && c < self->all.count; c++) {
        const growing_channel *each = &self->all.channels[c];
        if (each->count < 2) {
            continue;
        }
        const double last_s = each->time_s[each->count - 1];
        const double step_s = (last_s - each->time_s[0]) / (double)(each->count - 1);
        if (last_s + 2 * step_s < stated_s) {
            warn("%s:%zu: \"%s\" ends at %g s of the %g s that the header states, so the file may "
                 "be cut off; %zu whole rows were read",
                 lines_path(self->text.file), self->text.record.number, each->named.name, last_s,
                 stated_s, self->text.row_count);
            return;
        }
    }
}

/* Channels with no sample in a row leave their cells empty or, at the row's end, out. */
static void read_rows(twincat *self) {
    scanner *line = &self->text;
    size_t last_filled = self->width;
    for (; scanner_next(line); line->row_count++) {
        if (scanner_is(line, 0, "EOF")) {
            return;
        }
        /* Between spaces, an empty cell would shift the others. */
        const bool must_be_full = line->separator == ' ' || !line->row_count;
        const size_t least = line->record.is_ended ? 0 : last_filled;
        scanner_check_row(line, must_be_full ? self->width : least, self->width);
        for (size_t c = 0; c < self->all.count; c++) {
            read_sample(self, c);
        }
        last_filled = line->filled;
    }
    check_duration(self);
}

static char find_separator(lines *file) {
    const char separator = scanner_peek_label(file, "Starttime of export");
    return (char)(separator ? separator : scanner_peek_label(file, "SampleTime[ms]"));
}

static opened_table open_twincat(lines *file) {
    char separator = find_separator(file);
    if (!separator) { /* an export with the names alone */
        separator = scanner_peek_label(file, "Name");
    }
    twincat self = {.text = scanner_new(file, separator)};
    read_header(&self);
    read_rows(&self);
    return gathering_open(&self.all, lines_path(file));
}

static bool detect_twincat(lines *file) {
    return find_separator(file) != 0;
}

const file_format twincat_format = {"twincat", detect_twincat, open_twincat};
