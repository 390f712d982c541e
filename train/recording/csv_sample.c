#include "recording/csv_sample.h"

#include "recording/notation.h"
#include "recording/stamp.h"

#include <string.h>
#include <strings.h>

enum { PURE_ROW_WEIGHT = 8 };

/* The rarer in ordinary text, the earlier. */
static const char separators[] = "\t;,| ";

static bool is_gap(cell each) {
    static const char *const gaps[] = {"", "-", "--", "?", "n/a", "na", "#n/a", "null", "none"};
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        if (strlen(gaps[i]) == each.length && strncasecmp(gaps[i], each.text, each.length) == 0) {
            return true;
        }
    }
    return false;
}

/* A cell lies in a terminated copy of its record, so the string functions stop in time. */
static bool looks_like_stamp(cell each) {
    const size_t lead = strspn(each.text, "0123456789");
    return lead && lead + 3 <= each.length && strchr(":-/.", each.text[lead]) &&
           strspn(each.text, "0123456789:-/.+ TZAPM") >= each.length &&
           (each.text[lead] != '.' || strspn(each.text + lead + 1, "0123456789.") >= 7);
}

static cell_kind kind_of(cell each) {
    double value = 0;
    if (notation_read(&(notation){.has_point = true}, each, &value) != NOT_A_NUMBER) {
        return CELL_NUMBER;
    }
    if (is_gap(each)) {
        return CELL_GAP;
    }
    return looks_like_stamp(each) || stamp_parse(each.text, each.length, &(stamp){0}) ? CELL_STAMP
                                                                                      : CELL_WORD;
}

void sample_line_split(sample_line *line, char separator) {
    if (line->separator == separator) {
        return;
    }
    line->separator = separator;
    line->count = cells_split(&line->record, separator, NULL, 0);
    line->cells = reallocate(line->cells, line->count, sizeof(cell));
    line->kinds = reallocate(line->kinds, line->count, sizeof(cell_kind));
    cells_split(&line->record, separator, line->cells, line->count);
    line->filled = line->values = line->words = 0;
    for (size_t i = 0; i < line->count; i++) {
        const cell_kind kind = line->kinds[i] = kind_of(line->cells[i]);
        line->filled = line->cells[i].length ? i + 1 : line->filled;
        line->values += kind == CELL_NUMBER || kind == CELL_STAMP;
        line->words += kind == CELL_WORD;
    }
}

/* From 0, where the line does not split at all, to 4, where it splits into values alone. */
static int fitness(const sample_line *line) {
    if (line->count < 2) {
        return 0;
    }
    const cell first = line->cells[0];
    /* In "1,<tab>2" the tab only pads. */
    if (first.length && !first.is_quoted && strchr(",;", first.text[first.length - 1])) {
        return 1;
    }
    if (!line->values) {
        return 2;
    }
    return line->words ? 2 + (line->separator != ' ') : 4;
}

static void split_as_fits_best(sample_line *line) {
    char best = ',';
    int most = 0;
    for (const char *each = separators; *each && most < 4; each++) {
        if (strchr(line->record.text, *each)) {
            sample_line_split(line, *each);
            if (fitness(line) > most) {
                most = fitness(line);
                best = *each;
            }
        }
    }
    sample_line_split(line, best);
}

/* Excel's `sep=;`, or 0. */
static char declared_separator(const text_line *record) {
    const size_t quote = *record->text == '"';
    const bool is_declared = record->length >= quote + 5 &&
                             strncasecmp(record->text + quote, "sep=", 4) == 0 &&
                             strchr(separators, record->text[quote + 4]);
    return (char)(is_declared ? record->text[quote + 4] : 0);
}

static void add_line(csv_sample *sample, text_line record) {
    const size_t mark = record_comment_mark(&record);
    record.length -= mark;
    record.text = text_copy(record.text + mark, record.length);
    sample_line line = {.record = record, .is_comment = mark > 0};
    if (sample->separator) {
        sample_line_split(&line, sample->separator);
    } else {
        split_as_fits_best(&line);
    }
    APPEND(sample->lines, sample->count) = line;
}

/* Whether the newest line can only be a row, and not a title, a setting or a header. */
static bool ends_in_row(const csv_sample *sample) {
    const sample_line *last = &sample->lines[sample->count - 1];
    if (last->is_comment || !last->values) {
        return false;
    }
    if (!last->words && last->values > 1) {
        return sample->count > 1 || !last->cells[0].is_quoted;
    }
    for (size_t i = sample->count - 1; i-- > 0;) {
        const sample_line *above = &sample->lines[i];
        if (cells_split(&above->record, last->separator, NULL, 0) == last->count &&
            (last->kinds[0] != CELL_WORD || (last->count > 2 && above->filled > 2))) {
            return true;
        }
    }
    return sample->count == 1 && last->count == 1 && last->kinds[0] == CELL_NUMBER;
}

/* Lines vote with their values, so that rows outweigh settings such as "Rate,1000". */
static size_t votes_for(const csv_sample *sample, const sample_line *shape) {
    size_t votes = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const sample_line *line = &sample->lines[i];
        if (!line->is_comment && line->separator == shape->separator &&
            line->count == shape->count) {
            votes += line->values * (line->words || line->values < 2 ? 1 : PURE_ROW_WEIGHT);
        }
    }
    return votes;
}

static void choose_shape(csv_sample *sample) {
    const sample_line *best = &sample->lines[sample->count - 1];
    size_t most = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const sample_line *line = &sample->lines[i];
        const bool is_like_last =
            i && line->count == line[-1].count && line->separator == line[-1].separator;
        const size_t votes = is_like_last ? 0 : votes_for(sample, line);
        if (votes > most) {
            most = votes;
            best = line;
        }
    }
    sample->separator = best->separator;
    sample->width = most ? best->count : 0;
    for (size_t i = 0; i < sample->count; i++) {
        sample_line_split(&sample->lines[i], sample->separator);
    }
}

csv_sample csv_sample_read(lines *file) {
    csv_sample sample = {.path = lines_path(file)};
    buffer joined = {0};
    bool has_row = false;
    lines_mark(file);
    for (text_line record; sample.count < MOST_SAMPLE_LINES &&
                           (!lines_have_run_ahead(file) || sample.count < 3) &&
                           !(has_row && lines_would_wait(file, record_has_content)) &&
                           record_next(file, &joined, &record);) {
        if (!sample.separator && !has_row && declared_separator(&record)) {
            sample.separator = declared_separator(&record);
            continue;
        }
        add_line(&sample, record);
        has_row = has_row || ends_in_row(&sample);
    }
    lines_rewind(file);
    if (!sample.count) {
        fail("%s: is empty", sample.path);
    }
    choose_shape(&sample);
    return sample;
}
