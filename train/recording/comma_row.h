/* Rows in which the comma is both separator and decimal mark, and only zero has no decimals. */
#ifndef KERF_RECORDING_COMMA_ROW_H
#define KERF_RECORDING_COMMA_ROW_H

#include "recording/cells.h"

enum { MOST_COMMA_VALUES = 128 };

/* In how many ways the pieces between the commas make `count` numbers: 0, 1, or 2 for several.
 * Stores the numbers where there is one way. */
unsigned comma_row_read(const cell *pieces, size_t piece_count, double *values, size_t count);

#endif
