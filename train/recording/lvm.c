/* LabVIEW's measurement file: a header, then segments, each with its own header and rows.
 * Streamed where the channels share a clock, and read whole where they do not. */
#include "base/number.h"
#include "recording/gathering.h"
#include "recording/heading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DAY_S 86400.0

typedef enum { X_ONE, X_NONE, X_EACH } x_columns;

/* The header's lines that have a cell for each channel. */
enum { SAMPLES, CLOCK, UNIT, DIMENSION, ORIGIN, STEP, SETTING_COUNT };
static const char *const setting_labels[SETTING_COUNT] = {"Samples",     "Time", "Y_Unit_Label",
                                                          "X_Dimension", "X0",   "Delta_X"};

typedef struct {
    const char **cells;
    size_t count;
} setting;

typedef struct {
    size_t at; /* its cell in a row */
    bool is_unused;
    double step_s;
    double origin_s;      /* of the segment, */
    size_t count;         /* and the samples read in it */
    double first_clock_s; /* the time of day of the first segment */
} lvm_channel;

typedef struct {
    scanner text;
    x_columns x;
    column *columns; /* the time, then the channels */
    lvm_channel *channels;
    size_t count;
    size_t width; /* without the comment */
    bool has_comments;
} lvm;

static const char *setting_text(setting from, size_t index) {
    return index < from.count ? from.cells[index] : "";
}

static double to_number(const char *text) {
    double value = NAN;
    return number_parse(text, strlen(text), strchr(text, ',') ? ',' : '.', &value) ? value : NAN;
}

static double time_of_day_s(const char *text) {
    char *end = NULL;
    const double hours = strtod(text, &end);
    const double minutes = *end == ':' ? strtod(end + 1, &end) : NAN;
    return *end == ':' ? 3600 * hours + 60 * minutes + to_number(end + 1) : NAN;
}

static void note_setting(lvm *self, setting *settings) {
    const scanner *line = &self->text;
    if (scanner_is(line, 0, "X_Columns")) {
        self->x = scanner_is(line, 1, "No") ? X_NONE : X_ONE;
        self->x = scanner_is(line, 1, "Multi") ? X_EACH : self->x;
    } else if (scanner_is(line, 0, "Decimal_Separator") && line->separator == ',' &&
               line->filled == 1) {
        scanner_refuse(line, "the comma is both separator and decimal mark, so the rows have more "
                             "than one reading (save the file with tabs)");
    }
    for (size_t s = 0; s < SETTING_COUNT; s++) {
        if (scanner_is(line, 0, setting_labels[s])) {
            settings[s] = (setting){NEW(const char *, line->count), line->count};
            for (size_t i = 0; i < line->count; i++) {
                settings[s].cells[i] = scanner_text(line, i);
            }
        }
    }
}

static bool is_row(const scanner *line) {
    return !line->cells[0].length || !isnan(scanner_setting(line, 0));
}

/* Stops on the line of names. */
static void read_settings(lvm *self, setting *settings) {
    scanner *line = &self->text;
    bool is_special = false;
    while (scanner_next(line)) {
        if (is_special || scanner_is(line, 0, "***Start_Special***")) {
            is_special = !scanner_is(line, 0, "***End_Special***");
        } else if (scanner_is(line, 0, "X_Value")) {
            return;
        } else if (is_row(line)) {
            scanner_refuse(line, "the text above this row is neither a row nor a header that ends "
                                 "in a line of names (X_Value)");
        } else {
            note_setting(self, settings);
        }
    }
    scanner_refuse(line, "the file ends inside a header, so it looks cut off");
}

static column name_channel(const lvm *self, const setting *settings, size_t at) {
    const char *name = scanner_text(&self->text, at);
    const char *unit = setting_text(settings[UNIT], at);
    return *unit ? (column){name, unit} : heading_split(name);
}

static void find_channels(lvm *self, const setting *settings) {
    const scanner *line = &self->text;
    self->has_comments = scanner_is(line, line->filled - 1, "Comment");
    self->width = line->filled - self->has_comments;
    self->columns = NEW(column, self->width);
    self->channels = NEW(lvm_channel, self->width);
    const char *dimension = setting_text(settings[DIMENSION], 1);
    self->columns[0] = !*dimension || text_matches(dimension, "Time") ? (column){"time", "s"}
                                                                      : (column){dimension, ""};
    for (size_t at = 1; at < self->width; at += self->x == X_EACH ? 2 : 1) {
        self->channels[self->count++] =
            (lvm_channel){at, .is_unused = to_number(setting_text(settings[SAMPLES], at)) == 0,
                          .first_clock_s = time_of_day_s(setting_text(settings[CLOCK], at))};
        self->columns[self->count] = name_channel(self, settings, at);
    }
    if (!self->count) {
        scanner_refuse(line, "the header names no channel");
    }
}

/* Where X0 starts again in a later segment, its time of day tells how much later that is. */
static void start_clock(lvm_channel *each, const setting *settings) {
    const double expected_s = each->origin_s + (double)each->count * each->step_s;
    double origin_s = to_number(setting_text(settings[ORIGIN], each->at));
    origin_s = isnan(origin_s) ? 0 : origin_s;
    if (each->count && origin_s < expected_s - each->step_s / 2) {
        const double clock_s = time_of_day_s(setting_text(settings[CLOCK], each->at));
        const double later_s = fmod(clock_s - each->first_clock_s + DAY_S, DAY_S);
        origin_s += isnan(later_s) ? 0 : later_s;
    }
    const bool goes_on = each->count && fabs(origin_s - expected_s) < each->step_s / 2;
    each->origin_s = goes_on ? expected_s : origin_s;
    each->step_s = to_number(setting_text(settings[STEP], each->at));
    each->count = 0;
}

static void start_segment(lvm *self, const setting *settings) {
    const scanner *line = &self->text;
    for (size_t c = 0; c < self->count; c++) {
        lvm_channel *each = &self->channels[c];
        const column named = name_channel(self, settings, each->at);
        if (line->filled != self->width + self->has_comments ||
            !text_matches(named.name, self->columns[1 + c].name) ||
            !text_matches(named.unit, self->columns[1 + c].unit)) {
            scanner_refuse(line, "this segment has other channels or units than the first");
        }
        start_clock(each, settings);
        if (self->x == X_NONE && !each->is_unused && !(each->step_s > 0)) {
            scanner_refuse(line, "\"%s\" has neither a time column nor a Delta_X above 0",
                           named.name);
        }
    }
}

static bool has_values(const lvm *self) {
    for (size_t i = 0; i < self->width; i++) {
        if (!scanner_is(&self->text, i, "")) {
            return true;
        }
    }
    return false;
}

/* Passes over segments' headers, and rows that hold only a comment. */
static bool next_row(lvm *self, size_t least_cells) {
    scanner *line = &self->text;
    while (scanner_next(line)) {
        if (!is_row(line)) {
            const scope reading = scope_begin();
            setting settings[SETTING_COUNT] = {0};
            line->is_held = true;
            read_settings(self, settings);
            start_segment(self, settings);
            scope_end(reading);
        } else if (has_values(self)) {
            scanner_check_row(line, least_cells, self->has_comments ? SIZE_MAX : self->width);
            return true;
        }
    }
    return false;
}

static const lvm_channel *leading_channel(const lvm *self) {
    size_t c = 0;
    while (c + 1 < self->count && self->channels[c].is_unused) {
        c++;
    }
    return &self->channels[c];
}

static bool has_other_rate(const lvm *self, const lvm_channel *each) {
    return !each->is_unused && islessgreater(each->step_s, leading_channel(self)->step_s);
}

/* A single time column holds the times of the first channel only. */
static double sample_time(lvm *self, const lvm_channel *each) {
    if (self->x == X_NONE || (self->x == X_ONE && has_other_rate(self, each))) {
        /* By the rate, which is mostly whole, so that 3 steps of 0.1 make 0.3. */
        return each->origin_s + (double)each->count / (1 / each->step_s);
    }
    return scanner_number(&self->text, self->x == X_EACH ? each->at - 1 : 0, "X_Value");
}

static bool scan_row(void *handle, double *values) {
    lvm *self = handle;
    if (!next_row(self, self->width)) {
        return false;
    }
    values[0] = sample_time(self, leading_channel(self));
    for (size_t c = 0; c < self->count; c++) {
        lvm_channel *each = &self->channels[c];
        values[1 + c] = scanner_number(&self->text, each->at, self->columns[1 + c].name);
        each->count++;
    }
    return true;
}

static opened_table read_whole(lvm *self) {
    scanner *line = &self->text;
    if (!*self->columns[0].unit) {
        scanner_refuse(line, "the channels each have their own %s, not a time",
                       self->columns[0].name);
    }
    gathering all = {NEW(growing_channel, self->count), .count = self->count};
    for (size_t c = 0; c < self->count; c++) {
        all.channels[c].named = self->columns[1 + c];
    }
    for (; next_row(self, self->width); line->row_count++) {
        for (size_t c = 0; c < self->count; c++) {
            lvm_channel *each = &self->channels[c];
            if (!scanner_is(line, each->at, "")) {
                gathering_add(&all, line, c, sample_time(self, each),
                              scanner_number(line, each->at, self->columns[1 + c].name));
                each->count++;
            }
        }
    }
    return gathering_open(&all, lines_path(line->file));
}

static opened_table open_lvm(lines *file) {
    lvm *self = NEW(lvm, 1);
    self->text = scanner_new(file, scanner_peek_label(file, "Writer_Version"));
    if (!self->text.separator) {
        fail("%s: lacks the line Writer_Version of a LabVIEW measurement file", lines_path(file));
    }
    while (scanner_next(&self->text) && !scanner_is(&self->text, 0, "Writer_Version")) {
    }
    setting settings[SETTING_COUNT] = {0};
    read_settings(self, settings);
    find_channels(self, settings);
    start_segment(self, settings);
    bool shares_clock = self->x != X_EACH;
    for (size_t c = 0; c < self->count; c++) {
        shares_clock = shares_clock && !has_other_rate(self, &self->channels[c]);
    }
    return shares_clock ? scanner_table(&self->text, self->columns, 1 + self->count, scan_row, self)
                        : read_whole(self);
}

static bool detect_lvm(lines *file) {
    return scanner_peek_label(file, "Writer_Version") != 0;
}

const file_format lvm_format = {"lvm", detect_lvm, open_lvm};
