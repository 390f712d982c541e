/* The rows of any text format, once its header has told how they are laid out. */
#ifndef KERF_RECORDING_TEXT_ROWS_H
#define KERF_RECORDING_TEXT_ROWS_H

#include "recording/format.h"
#include "recording/notation.h"
#include "recording/stamp_column.h"

typedef struct {
    const column *columns;
    size_t column_count;
    size_t usual_cell_count; /* above column_count where rows end in separators */
    size_t first_line;       /* lines before this one are passed over */
    char separator;          /* as for cells_split() */
    notation notation;
    stamp_column *stamps; /* the columns of clock times, if any */
    size_t stamp_count;
} text_layout;

opened_table text_rows_open(lines *file, const text_layout *layout);

#endif
