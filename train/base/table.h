/* Text in aligned columns, for people to read. */
#ifndef KERF_BASE_TABLE_H
#define KERF_BASE_TABLE_H

#include "base/job.h"

/* Starts as {0}. */
typedef struct {
    char **rows;
    size_t row_count;
} text_table;

/* Adds a row whose cells are parted by tabs. */
void table_row(text_table *to, const char *format, ...) PRINTF_LIKE(2, 3);

/* Prints to stdout: the first `label_count` columns flush left, and the rest flush right. */
void table_print(const text_table *rows, size_t label_count);

/* Three significant digits, or more before the point; "-" where not finite. */
const char *table_figure(double value);

#endif
