/* CSV as people save it: finds the header, the units and the first row among the first lines. */
#include "recording/csv_sample.h"
#include "recording/csv_stamps.h"
#include "recording/heading.h"
#include "recording/text_rows.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    csv_sample sample;
    bool *is_numeric;         /* for each cell of a usual row */
    size_t filled;            /* the cells of a usual row, less those that are always empty */
    size_t typical;           /* the first line that is beyond doubt a row */
    const sample_line *names; /* NULL where there is no header */
    const sample_line *units; /* likewise */
} survey;

static bool is_usual_row(const csv_sample *sample, const sample_line *line) {
    return !line->is_comment && line->count == sample->width && line->values;
}

static void survey_columns(survey *table) {
    const csv_sample *sample = &table->sample;
    table->is_numeric = NEW(bool, sample->width);
    for (size_t at = 0; at < sample->width; at++) {
        size_t tally[CELL_WORD + 1] = {0};
        for (size_t i = 0; i < sample->count; i++) {
            const sample_line *line = &sample->lines[i];
            if (is_usual_row(sample, line)) {
                /* Settings and headers, which come first, count for less. */
                tally[line->kinds[at]] += i + 1;
                table->filled = MAX(table->filled, line->filled);
            }
        }
        table->is_numeric[at] = tally[CELL_NUMBER] + tally[CELL_STAMP] > tally[CELL_WORD];
    }
}

static size_t words_among_numbers(const survey *table, const sample_line *line) {
    size_t count = 0;
    for (size_t i = 0; i < MIN(line->count, table->sample.width); i++) {
        count += table->is_numeric[i] && line->kinds[i] == CELL_WORD;
    }
    return count;
}

static size_t find_typical_row(const survey *table) {
    size_t fallback = table->sample.count;
    for (size_t i = 0; i < table->sample.count; i++) {
        const sample_line *line = &table->sample.lines[i];
        if (is_usual_row(&table->sample, line)) {
            /* A date alone, padded with separators, is a title. */
            const bool is_title = line->filled == 1 && table->filled > 1;
            if (!is_title && !words_among_numbers(table, line)) {
                return i;
            }
            fallback = i;
        }
    }
    return fallback;
}

/* The header "1","2","3" that kerf writes for columns with no names. */
static bool is_numbering(const csv_sample *sample) {
    const sample_line *line = &sample->lines[0];
    for (size_t i = 0; i < line->count; i++) {
        char *end = NULL;
        const cell each = line->cells[i];
        if (!each.is_quoted || strtoul(each.text, &end, 10) != i + 1 || *end != '"') {
            return false;
        }
    }
    return sample->count > 1 && line->count && *line[1].record.text != '"';
}

static bool spans_table(const survey *table, const sample_line *line) {
    return line->count >= table->filled && line->filled <= table->sample.width;
}

static bool could_be_names(const survey *table, const sample_line *line) {
    const size_t named = line->words + line->values;
    const bool lacks_only_first = named + 1 == line->filled && !line->cells[0].length;
    return spans_table(table, line) && (2 * named > table->filled || lacks_only_first) &&
           words_among_numbers(table, line);
}

static bool could_be_units(const sample_line *line) {
    buffer text = {0};
    size_t known = 0;
    for (size_t i = 0; i < line->count; i++) {
        if (line->kinds[i] == CELL_WORD) {
            known += heading_is_unit(cell_text(line->cells[i], &text));
        } else if (line->kinds[i] != CELL_GAP &&
                   !heading_is_unit(cell_text(line->cells[i], &text))) {
            return false;
        }
    }
    const bool has_only_dashes = !line->words && !line->values && strchr(line->record.text, '-');
    return has_only_dashes || (known > line->values && 2 * known >= line->words);
}

static bool is_plain_header(const survey *table, const sample_line *line) {
    return !line->is_comment && !line->values && could_be_names(table, line);
}

/* As in "time,1,2". A row with a bad cell further right is no header. */
static bool is_header_with_numbers(const survey *table, const sample_line *line) {
    return !line->is_comment && could_be_names(table, line) &&
           (line->kinds[0] == CELL_WORD || line->words > line->values);
}

static bool is_commented_header(const survey *table, const sample_line *line) {
    const size_t above = table->typical - (size_t)(line - table->sample.lines);
    return line->is_comment && !line->values && above == 1 && could_be_names(table, line);
}

/* Taken as the header, so that the first row is refused for its width. */
static bool is_header_of_other_width(const survey *table, const sample_line *line) {
    const sample_line *row = line + 1;
    /* One word is a title, unless "1,5" below it could be one number. */
    const bool may_be_one_column = line->count == 1 && row->count == 2 && row->separator == ',' &&
                                   !row->words && !strchr(row->record.text, '.');
    return !line->is_comment && !line->values && (line->words > 1 || may_be_one_column) &&
           line->separator != ' ' && !row->is_comment && row->values &&
           (row->kinds[0] != CELL_WORD || row == &table->sample.lines[table->typical]);
}

static const sample_line *find_names(const survey *table) {
    static bool (*const tests[])(const survey *, const sample_line *) = {
        is_plain_header, is_header_with_numbers, is_commented_header, is_header_of_other_width};
    for (size_t test = 0; test < COUNT_OF(tests); test++) {
        for (size_t i = table->typical; i-- > 0;) {
            if (tests[test](table, &table->sample.lines[i])) {
                return &table->sample.lines[i];
            }
        }
    }
    return NULL;
}

static void find_header(survey *table) {
    sample_line *const first = table->sample.lines;
    if (is_numbering(&table->sample)) {
        table->names = first;
        return;
    }
    sample_line *last = table->typical ? first + table->typical - 1 : first;
    if (last->is_comment && table->sample.separator == ' ' && strchr(last->record.text, ',')) {
        sample_line_split(last, ','); /* "# t,x,y" above columns set apart by spaces */
    }
    const sample_line *found = table->names = find_names(table);
    if (!found) {
        return;
    }
    if (found > first && could_be_units(found) && found[-1].is_comment == found->is_comment &&
        (could_be_names(table, found - 1) ||
         (!spans_table(table, found) && found[-1].count == found->count))) {
        table->names = found - 1;
        table->units = found;
    } else if (found < last && found[1].filled <= found->count && could_be_units(found + 1) &&
               spans_table(table, found + 1)) {
        table->units = found + 1;
    }
}

/* A file with no values is a header with no rows, or no table. */
static void take_lone_header(survey *table) {
    const csv_sample *sample = &table->sample;
    const sample_line *last = &sample->lines[sample->count - 1];
    const bool has_units = sample->count > 1 && could_be_units(last) && !last[-1].is_comment;
    table->units = has_units ? last : NULL;
    table->names = last - has_units;
    const bool follows_its_like = table->names > sample->lines && !table->names[-1].is_comment &&
                                  table->names[-1].filled >= table->names->filled;
    if (!table->names->filled || follows_its_like || sample->count == MOST_SAMPLE_LINES) {
        fail("%s: holds no row of numbers up to line %zu; cells must be set apart by commas, "
             "semicolons, tabs or spaces, and the limit for the text above them is %d lines",
             sample->path, last->record.number, MOST_SAMPLE_LINES);
    }
}

/* Whatever might be a damaged row counts as a row, so that it is reported and not dropped. */
static size_t find_first_row(const survey *table) {
    const sample_line *const all = table->sample.lines;
    size_t first = table->typical;
    if (table->names) {
        first = (size_t)((table->units ? table->units : table->names) - all) + 1;
        while (first < table->typical && !all[first].values &&
               (all[first].filled == 1 || strstr(all[first].record.text, "---"))) {
            first++;
        }
        return first;
    }
    for (; first > 0; first--) {
        const sample_line *above = &all[first - 1];
        const bool is_row = above->values && (above->kinds[0] == CELL_NUMBER ||
                                              (above->filled > 1 && spans_table(table, above)));
        if (!is_row && !above->is_comment) {
            break;
        }
    }
    return first;
}

static const char *text_at(const sample_line *line, size_t index) {
    return line && index < line->count ? cell_text(line->cells[index], &(buffer){0}) : "";
}

static column *name_columns(const survey *table, size_t count) {
    column *columns = NEW(column, count);
    for (size_t i = 0; i < count; i++) {
        const char *heading = text_at(table->names, i);
        const char *unit = heading_bare_unit(text_at(table->units, i));
        columns[i] = heading_split(*heading ? heading : text_format("%zu", i + 1));
        if (*unit && strcmp(unit, "-") != 0 && strcmp(unit, columns[i].unit) != 0) {
            columns[i] = (column){*heading ? heading : columns[i].name, unit};
        }
    }
    return columns;
}

static notation survey_notation(const csv_sample *sample, size_t first) {
    notation seen = {0};
    for (const sample_line *line = sample->lines + first; line < sample->lines + sample->count;
         line++) {
        for (size_t i = 0; !line->is_comment && i < line->count; i++) {
            notation shown = {0};
            double value = 0;
            notation_read(&shown, line->cells[i], &value);
            seen.has_point |= shown.has_point;
            seen.has_comma |= shown.has_comma;
        }
    }
    return seen;
}

static bool is_digits(cell each) {
    return each.length && !each.is_quoted && strspn(each.text, "0123456789") == each.length;
}

/* With no header to count against, only "1,005" or "-0,5" betrays a decimal comma. Where a column
 * merely could be the decimals of the one before it, the user is told how it was read. */
static void check_split_decimals(const csv_sample *sample, size_t first) {
    bool *is_whole_cell = NEW(bool, sample->width);
    for (const sample_line *line = sample->lines + first; line < sample->lines + sample->count;
         line++) {
        for (size_t i = 1; !line->is_comment && i < MIN(line->count, sample->width); i++) {
            const cell each = line->cells[i];
            if (!is_digits(each) || each.text[-1] != ',' || line->kinds[i - 1] == CELL_WORD) {
                is_whole_cell[i] = true;
            } else if ((each.length > 1 && *each.text == '0') ||
                       strncmp(line->cells[i - 1].text, "-0,", 3) == 0) {
                fail("%s:%zu: the row has two readings: its commas may be separators or decimal "
                     "marks; add a header, or save the file with semicolons or decimal points",
                     sample->path, line->record.number);
            }
        }
    }
    if (sample->width > 1 && memchr(is_whole_cell + 1, false, sample->width - 1)) {
        warn("%s: every comma is read as a separator; if some are decimal marks, save the file "
             "with semicolons or decimal points",
             sample->path);
    }
}

static opened_table open_csv(lines *file) {
    survey table = {.sample = csv_sample_read(file)};
    const csv_sample *sample = &table.sample;
    for (size_t i = 0; i < sample->count; i++) {
        record_check_width(file, &sample->lines[i].record, sample->lines[i].count);
    }
    survey_columns(&table);
    table.typical = find_typical_row(&table);
    if (sample->width) {
        find_header(&table);
    } else {
        take_lone_header(&table);
    }
    const size_t first = find_first_row(&table);
    text_layout layout = {
        .column_count = table.filled,
        .usual_cell_count = sample->width,
        .first_line = first < sample->count ? sample->lines[first].record.number
                                            : sample->lines[first - 1].record.number + 1,
        .separator = sample->separator,
        .notation = survey_notation(sample, first),
    };
    if (table.names) {
        layout.column_count = MAX(table.names->filled, MIN(table.names->count, table.filled));
    } else if (sample->separator == ',' && !layout.notation.has_point) {
        check_split_decimals(sample, first);
    }
    layout.columns = name_columns(&table, layout.column_count);
    csv_find_stamps(sample, first, &layout);
    return text_rows_open(file, &layout);
}

static bool has_any_line(lines *file) {
    text_line line;
    return lines_next(file, &line);
}

const file_format csv_format = {"csv", has_any_line, open_csv};
