/* Plain CSV as a grid of numbers, read and written without kerf's own code. */
#ifndef KERF_TESTS_SHEET_H
#define KERF_TESTS_SHEET_H

#include "base/random.h"
#include "support/support.h"

/* Written as an empty cell, where a NaN is written as "nan". */
#define EMPTY_CELL INFINITY

typedef struct {
    const char **headings;
    size_t width;
    size_t rows;
    double *cells;
} sheet;

sheet sheet_parse(const char *text);
const char *sheet_text(sheet from);

static inline double *sheet_row(sheet of, size_t row) {
    return of.cells + row * of.width;
}

/* The place of `name` or `name [unit]`. Asserts that it is there. */
size_t sheet_column(sheet of, const char *name);

/* A copy of a recording whose first column is the time, with gaps in time, and in half of the
 * copies a slower channel. A table of cuts has no time, and is copied as it is. */
sheet sheet_roughened(sheet from, generator *random);

/* Makes some cells empty, NaN or wild, singly and in runs. */
void sheet_spoil(sheet in, generator *random);

#endif
