#include "survey/clean_csv.h"

#include "base/csv_out.h"
#include "base/indices.h"
#include "base/number.h"
#include "recording/heading.h"
#include "signal/picker.h"
#include "signal/seconds.h"

#include <float.h>
#include <math.h>
#include <string.h>

typedef struct {
    recording *file;
    file_clock clock;
    double rate_hz;
    bool has_time;
    indices columns; /* without the clock */
    FILE *to;
} conversion;

/* A name may hold commas itself, so the longest stretch that is a name comes first. */
static size_t name_length(const recording *file, const char *list) {
    for (size_t length = strlen(list); length > 0; length--) {
        const bool ends_item = !list[length] || list[length] == ',';
        if (ends_item && recording_find(file, text_copy(list, length)) != NO_COLUMN) {
            return length;
        }
    }
    return strcspn(list, ",");
}

static indices choose_columns(const recording *file, const char *list, size_t time_column) {
    indices chosen = {0};
    for (size_t c = 0; !list && c < recording_column_count(file); c++) {
        if (c != time_column) {
            indices_add(&chosen, c);
        }
    }
    while (list) {
        list += strspn(list, " ");
        const size_t length = name_length(file, list);
        const size_t index = picker_find(file, &(signal_rule){.from = text_copy(list, length)});
        if (index != time_column) {
            indices_add(&chosen, index);
        }
        list = list[length] ? list + length + 1 : NULL;
    }
    return chosen;
}

/* A header of bare numbers would be read back as a row, unless it counts up from 1. */
static bool header_looks_like_row(const conversion *of) {
    bool counts_up = true;
    for (size_t i = 0; i < of->columns.count; i++) {
        const column *each = recording_column(of->file, of->columns.items[i]);
        double number = 0;
        if (*each->unit || !number_parse(each->name, strlen(each->name), '.', &number)) {
            return false;
        }
        counts_up = counts_up && number == (double)(i + 1);
    }
    return !of->has_time && !counts_up;
}

static void write_header(const conversion *of) {
    const char *prefix = header_looks_like_row(of) ? "column_" : "";
    fputs(of->has_time ? "time [s]" : "", of->to);
    for (size_t i = 0; i < of->columns.count; i++) {
        const column *given = recording_column(of->file, of->columns.items[i]);
        const column named = *given->unit ? *given : heading_split(given->name);
        fputs(i || of->has_time ? "," : "", of->to);
        csv_write_heading(of->to, text_format("%s%s", prefix, named.name), named.unit);
    }
    fputc('\n', of->to);
}

static void write_number(FILE *to, double value) {
    char digits[NUMBER_TEXT_SIZE];
    fwrite(digits, 1, number_print(digits, value), to);
}

/* A serial number such as 007, or a whole number too long for a double. */
static bool is_more_than_its_value(const char *text) {
    const char *digits = text + (*text == '-');
    const size_t count = strspn(digits, "0123456789");
    return !digits[count] && (count > DBL_DIG || (count > 1 && *text == '0'));
}

static bool looks_like_number(const char *text) {
    double value = 0;
    return number_parse(text, strlen(text), '.', &value) ||
           number_parse(text, strlen(text), ',', &value);
}

/* Returns whether it wrote anything. */
static bool write_cell(const conversion *of, size_t index) {
    double value = NAN;
    const bool is_number = recording_try_number(of->file, index, &value);
    const char *text = recording_text(of->file, index);
    if (is_number && *text && !is_more_than_its_value(text)) {
        write_number(of->to, value);
    } else if (!is_number && looks_like_number(text)) {
        recording_number(of->file, index); /* fails, and says why it has two readings */
    } else {
        csv_write_text(of->to, text);
    }
    return *text;
}

static double row_time_s(const conversion *of, size_t row) {
    if (of->clock.column == NO_COLUMN) {
        return of->has_time ? (double)row / of->rate_hz : NAN;
    }
    return seconds_exact(recording_number(of->file, of->clock.column), of->clock.to_seconds);
}

static void write_row(const conversion *of, size_t row) {
    const double time_s = row_time_s(of, row);
    bool is_filled = !isnan(time_s);
    if (is_filled) {
        write_number(of->to, time_s);
    }
    for (size_t i = 0; i < of->columns.count; i++) {
        if (i || of->has_time) {
            fputc(',', of->to);
        }
        is_filled |= write_cell(of, of->columns.items[i]);
    }
    fputs(is_filled ? "\n" : "nan\n", of->to); /* readers skip an empty row */
}

void clean_csv_write(recording *from, csv_wishes wishes, output_file *to) {
    const file_clock clock = seconds_clock(from);
    if (clock.column != NO_COLUMN && wishes.rate_hz > 0) {
        fail("%s: has its own clock, the column \"%s\"; a rate is only for a file with none",
             recording_path(from), recording_column(from, clock.column)->name);
    }
    const conversion job = {.file = from,
                            .clock = clock,
                            .rate_hz = wishes.rate_hz,
                            .has_time = clock.column != NO_COLUMN || wishes.rate_hz > 0,
                            .columns = choose_columns(from, wishes.columns, clock.column),
                            .to = output_stream(to)};
    write_header(&job);
    bool has_warned = false;
    for (size_t row = 0; recording_next(from); row++) {
        if (!has_warned && row > 0 && clock.column == NO_COLUMN && recording_starts_anew(from)) {
            warn("%s: samples were lost before this row; the CSV shows no such gap, so train on "
                 "the original",
                 recording_place(from));
            has_warned = true;
        }
        write_row(&job, row);
        output_check(to);
    }
}
