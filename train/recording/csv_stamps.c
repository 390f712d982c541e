#include "recording/csv_stamps.h"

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

void csv_find_stamps(const csv_sample *sample, size_t first, text_layout *layout) {
    const size_t count = layout->column_count;
    content *contents = NEW(content, count);
    for (size_t i = 0; i < count; i++) {
        contents[i] = content_of(sample, first, i);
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
