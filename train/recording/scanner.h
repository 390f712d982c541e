/* What the text formats of instruments share: a labelled header, then rows of numbers. */
#ifndef KERF_RECORDING_SCANNER_H
#define KERF_RECORDING_SCANNER_H

#include "recording/cells.h"
#include "recording/format.h"

typedef struct {
    lines *file;
    char separator;
    char decimal_mark; /* 0 until a number shows one */
    text_line record;
    cell *cells;
    size_t count;
    size_t filled; /* up to the last cell that is not empty */
    size_t row_count;
    bool is_held;     /* the next scanner_next() gives this record again */
    bool follows_gap; /* set by the format, for the current row */

    size_t room;
    bool rows_end_in_separator;
    buffer joined;
} scanner;

/* The first answer other than 0 that test(line, text) gives for one of the first lines. Rewinds. */
char scanner_search(lines *file, char (*test)(const text_line *, const char *), const char *text);

/* Searches for a line that starts with the label, in any letter case. Returns the separator after
 * the label, ' ' where there is none, or 0 without such a line. */
char scanner_peek_label(lines *file, const char *label);

scanner scanner_new(lines *file, char separator);

/* Splits the next record that is no comment. False at the end. */
bool scanner_next(scanner *from);

/* Cells beyond the record's end are empty. */
const char *scanner_text(const scanner *from, size_t index);
bool scanner_is(const scanner *from, size_t index, const char *label);

/* A number with either decimal mark, or NAN. */
double scanner_setting(const scanner *from, size_t index);

/* A cell of a row. Empty is NAN; text fails, and so does a change of decimal mark. */
double scanner_number(scanner *from, size_t index, const char *column_name);

/* Refuses a row with fewer cells than `least`, or more filled ones than `most`, or cut off. */
void scanner_check_row(scanner *from, size_t least, size_t most);

/* At the end of the file, compares the rows read with those that the header states. */
void scanner_check_count(const scanner *from, double stated);

/* Fails with the place, the cause and the number of whole rows before. */
_Noreturn void scanner_refuse(const scanner *from, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reads the next row into `values`, or returns false. */
typedef bool (*row_scan)(void *format, double *values);

opened_table scanner_table(scanner *from, const column *columns, size_t count, row_scan scan,
                           void *format);

#endif
