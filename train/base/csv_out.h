/* Cells of comma-separated text that stay text, in a spreadsheet and in kerf's own reader. */
#ifndef KERF_BASE_CSV_OUT_H
#define KERF_BASE_CSV_OUT_H

#include <stdbool.h>
#include <stdio.h>

/* One cell, with no separator. It is quoted where need be, and what a spreadsheet would run as a
 * formula gets a leading apostrophe. A control code, which would make the file binary, is "?". */
void csv_write_text(FILE *to, const char *text);

/* A header cell: `name [unit]`, or `name` where the unit is NULL or empty. */
void csv_write_heading(FILE *to, const char *name, const char *unit);

/* Whether the text starts like a formula, after any apostrophes. A reader takes one of them off. */
bool csv_is_formula(const char *text);

#endif
