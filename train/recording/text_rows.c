#include "recording/text_rows.h"

#include "recording/heading.h"

#include <math.h>
#include <string.h>

enum { ROWS_THAT_SHOW_A_HABIT = 20 };

typedef struct {
    lines *file;
    text_layout layout;
    text_line record;
    buffer joined;
    cell *cells;
    size_t cell_room;
    buffer *texts;               /* one for each column, so that all last until the next row */
    const stamp_column **stamps; /* one for each column; NULL for most */
    size_t row_count;
    size_t last_decimals; /* of the last column, */
    size_t rows_alike;    /* and how many rows on end have had as many */
} text_rows;

static size_t line_number(const void *handle) {
    const text_rows *rows = handle;
    return rows->record.number;
}

static _Noreturn void refuse_row(const text_rows *rows, const char *cause) {
    record_refuse(rows->file, &rows->record, rows->row_count, cause);
}

static _Noreturn void refuse_width(const text_rows *rows, size_t count, size_t expected) {
    const text_line *record = &rows->record;
    const char *hint = "";
    if (count < expected && !record->is_ended) {
        hint = ", so the file looks cut off";
    } else if (count > expected && rows->layout.separator == ',' &&
               !memchr(record->text, '.', record->length)) {
        hint = " (if the comma is both separator and decimal mark, the row has more than one "
               "reading: save the file with semicolons or with decimal points)";
    }
    refuse_row(rows, text_format("the row has %zu cell%s, not %zu%s", count, count == 1 ? "" : "s",
                                 expected, hint));
}

static void split_row(text_rows *rows) {
    const text_layout *layout = &rows->layout;
    const size_t count =
        cells_split(&rows->record, layout->separator, rows->cells, rows->cell_room);
    if (count < layout->column_count) {
        refuse_width(rows, count, layout->column_count);
    }
    if (count > rows->cell_room) {
        record_check_width(rows->file, &rows->record, count);
        rows->cells = reallocate(rows->cells, count, sizeof(cell));
        rows->cell_room = count;
        cells_split(&rows->record, layout->separator, rows->cells, count);
    }
    for (size_t filled = count; filled > layout->column_count; filled--) {
        if (rows->cells[filled - 1].length) {
            refuse_width(rows, filled, layout->column_count);
        }
    }
    /* Where rows end in a separator, a short one would pass for one whose last cell is empty. */
    if (count == layout->column_count && count < layout->usual_cell_count &&
        !rows->cells[count - 1].length) {
        refuse_width(rows, count - 1, count);
    }
}

static size_t count_decimals(cell number) {
    size_t at = number.length;
    while (at && number.text[at - 1] >= '0' && number.text[at - 1] <= '9') {
        at--;
    }
    return at && (number.text[at - 1] == '.' || number.text[at - 1] == ',') ? number.length - at
                                                                            : 0;
}

/* A file that is cut off inside its last number has all its cells, but too few decimals. */
static void check_last_cell(text_rows *rows) {
    const size_t decimals = count_decimals(rows->cells[rows->layout.column_count - 1]);
    if (!rows->record.is_ended && decimals < rows->last_decimals &&
        rows->rows_alike >= ROWS_THAT_SHOW_A_HABIT && rows->rows_alike == rows->row_count) {
        refuse_row(rows, "the file looks cut off inside its last number (if it is whole, add a "
                         "line end)");
    }
    rows->rows_alike = decimals == rows->last_decimals ? rows->rows_alike + 1 : 1;
    rows->last_decimals = decimals;
}

static bool next(void *handle) {
    text_rows *rows = handle;
    text_line record;
    do {
        if (!record_next(rows->file, &rows->joined, &record)) {
            return false;
        }
    } while (record.number < rows->layout.first_line || record_comment_mark(&record));
    rows->record = record;
    split_row(rows);
    check_last_cell(rows);
    for (size_t i = 0; i < rows->layout.stamp_count; i++) {
        stamp_column_advance(&rows->layout.stamps[i], rows->cells);
    }
    rows->row_count++;
    return true;
}

static const char *number(void *handle, size_t index, double *value) {
    static const char *const causes[] = {
        [TWO_READINGS] = "which has two readings: the mark may set off decimals or thousands; save "
                         "the file with decimal points and no thousands separators",
        [MIXED_MARKS] = "with a decimal comma, so the points in earlier numbers have two readings; "
                        "save the file with no thousands separators",
        [NOT_A_NUMBER] = "not a number",
    };
    text_rows *rows = handle;
    if (rows->stamps[index]) {
        *value = rows->stamps[index]->seconds;
        return rows->stamps[index]->fault;
    }
    if (!rows->cells[index].length) {
        *value = NAN;
        return NULL;
    }
    const reading result = notation_read(&rows->layout.notation, rows->cells[index], value);
    return result == ONE_READING ? NULL : causes[result];
}

static const char *text(void *handle, size_t index) {
    text_rows *rows = handle;
    return cell_text(rows->cells[index], &rows->texts[index]);
}

static bool would_wait(const void *handle) {
    const text_rows *rows = handle;
    return lines_would_wait(rows->file, record_has_content);
}

opened_table text_rows_open(lines *file, const text_layout *layout) {
    static const row_reader reader = {next, number, text, line_number, would_wait, NULL};
    text_rows *rows = NEW(text_rows, 1);
    *rows = (text_rows){
        .file = file,
        .layout = *layout,
        .cells = NEW(cell, layout->column_count),
        .cell_room = layout->column_count,
        .texts = NEW(buffer, layout->column_count),
        .stamps = NEW(const stamp_column *, layout->column_count),
    };
    /* Allocated now, so that they belong to this scope and not to that of a later call. */
    buffer_append(&rows->joined, "", 0);
    for (size_t i = 0; i < layout->column_count; i++) {
        buffer_append(&rows->texts[i], "", 0);
    }
    column *columns = NEW(column, layout->column_count);
    memcpy(columns, layout->columns, layout->column_count * sizeof(column));
    for (size_t i = 0; i < layout->stamp_count; i++) {
        rows->stamps[layout->stamps[i].index] = &layout->stamps[i];
        columns[layout->stamps[i].index].unit = heading_stamp_unit;
    }
    return (opened_table){columns, layout->column_count, &reader, rows};
}
