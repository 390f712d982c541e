#include "recording/csv_stamps.h"

#include "recording/heading.h"

typedef enum { HOLDS_OTHER, HOLDS_DATES, HOLDS_CLOCKS, HOLDS_BOTH } content;

static bool is_row(const sample_line *line, size_t column_count) {
    return !line->is_comment && line->count >= column_count;
}

/* The first value decides, so that a later one of another kind is reported. */
static content content_of(const csv_sample *sample, size_t first, size_t index) {
    for (size_t i = first; i < sample->count; i++) {
        const sample_line *line = &sample->lines[i];
        if (!is_row(line, index + 1)) {
            continue;
        }
        stamp read;
        if (stamp_parse(line->cells[index].text, line->cells[index].length, &read)) {
            if (!read.has_clock) {
                return HOLDS_DATES;
            }
            return read.has_date ? HOLDS_BOTH : HOLDS_CLOCKS;
        }
        if (line->kinds[index] == CELL_NUMBER) {
            break;
        }
    }
    return HOLDS_OTHER;
}

/* The nearest to the left, else the one just to the right, else `index` itself. */
static size_t date_column_for(const content *contents, size_t count, size_t index) {
    for (size_t i = index; i-- > 0 && contents[i] != HOLDS_CLOCKS;) {
        if (contents[i] == HOLDS_DATES) {
            return i;
        }
    }
    return index + (index + 1 < count && contents[index + 1] == HOLDS_DATES);
}

/* A spreadsheet counts days from 1900. Read as seconds, they would come at over 50 kHz. */
static void warn_of_day_counts(const csv_sample *sample, size_t first, const text_layout *layout,
                               size_t index) {
    const double year_2000 = 36526;
    const double year_2100 = 73051;
    const double longest_step = 2e-5;
    const column *heading = &layout->columns[index];
    const sample_line *last = &sample->lines[sample->count - 1];
    notation seen = layout->notation;
    double start = 0;
    double end = 0;
    if (!*heading->unit && heading_time_likeness(heading, index == 0) == NAMED_TIME &&
        first + 1 < sample->count && is_row(&sample->lines[first], index + 1) &&
        is_row(last, index + 1) &&
        notation_read(&seen, sample->lines[first].cells[index], &start) == ONE_READING &&
        notation_read(&seen, last->cells[index], &end) == ONE_READING && start > year_2000 &&
        end < year_2100 && end > start &&
        end - start < longest_step * (double)(sample->count - 1 - first)) {
        warn("%s: column \"%s\" is read as seconds, but looks like a spreadsheet's count of days; "
             "if it is, format it as hh:mm:ss.000 and save the file again",
             sample->path, heading->name);
    }
}

void csv_find_stamps(const csv_sample *sample, size_t first, text_layout *layout) {
    const size_t count = layout->column_count;
    content *contents = NEW(content, count);
    for (size_t i = 0; i < count; i++) {
        contents[i] = content_of(sample, first, i);
        warn_of_day_counts(sample, first, layout, i);
    }
    for (size_t i = 0; i < count; i++) {
        if (contents[i] != HOLDS_CLOCKS && contents[i] != HOLDS_BOTH) {
            continue;
        }
        stamp_column times = {
            .index = i,
            .date_index = contents[i] == HOLDS_BOTH ? i : date_column_for(contents, count, i)};
        for (size_t row = first; row < sample->count; row++) {
            if (is_row(&sample->lines[row], count)) {
                stamp_column_preview(&times, sample->lines[row].cells);
            }
        }
        APPEND(layout->stamps, layout->stamp_count) = times;
    }
}
