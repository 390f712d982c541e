/* The tokenizer that all text formats share: lines to records, and records to cells. */
#ifndef KERF_RECORDING_CELLS_H
#define KERF_RECORDING_CELLS_H

#include "base/lines.h"
#include "base/text.h"

/* As many as a spreadsheet has. */
enum { MOST_COLUMNS = 16384 };

/* A stretch of its record, without the blanks and quotes around it. */
typedef struct {
    const char *text;
    size_t length;
    bool is_quoted;
} cell;

/* The next line that holds more than blanks and separators. One with an open quote is joined to
 * the lines after it, in `joined`. */
bool record_next(lines *from, buffer *joined, text_line *record);

/* The length of a leading #, % or //, with what stands before it; 0 where there is none. */
size_t record_comment_mark(const text_line *record);

/* Neither empty nor a comment. */
bool record_has_content(const text_line *record);

/* Fails with the place, the cause and the number of whole rows before. */
_Noreturn void record_refuse(const lines *from, const text_line *record, size_t rows_before,
                             const char *cause);

/* Fails where the cells are too many. Call it before allocating them. */
void record_check_width(const lines *from, const text_line *record, size_t cell_count);

/* Stores up to `room` cells, and returns how many there are. A separator of ' ' stands for any run
 * of blanks. */
size_t cells_split(const text_line *record, char separator, cell *cells, size_t room);

/* Replaces what `to` holds by the text that the cell stands for, and returns it. */
const char *cell_text(cell from, buffer *to);

/* For a message: the cell, or the start of a long one. */
const char *cell_excerpt(cell from);

#endif
