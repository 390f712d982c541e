#include "base/table.h"

#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_COLUMNS = 32 };

void table_row(text_table *to, const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *row = text_vformat(format, values);
    va_end(values);
    APPEND(to->rows, to->row_count) = row;
}

/* In characters: UTF-8's continuation bytes take no room. */
static int cell_width(const char *cell) {
    int width = 0;
    for (; *cell && *cell != '\t'; cell++) {
        width += (*cell & 0xC0) != 0x80;
    }
    return width;
}

static const char *next_cell(const char *cell) {
    const char *tab = strchr(cell, '\t');
    return tab ? tab + 1 : NULL;
}

static void print_row(const char *cell, const int *widths, size_t label_count) {
    int gap = 0;
    for (size_t i = 0; cell && i < MOST_COLUMNS; i++, cell = next_cell(cell)) {
        const int padding = widths[i] - cell_width(cell);
        const int length = (int)strcspn(cell, "\t");
        gap += i < label_count ? 0 : padding;
        if (length) {
            printf("%*s%.*s", gap, "", length, cell);
            gap = 0;
        }
        gap += 2 + (i < label_count ? padding : 0);
    }
    putchar('\n');
}

void table_print(const text_table *rows, size_t label_count) {
    int widths[MOST_COLUMNS] = {0};
    for (size_t r = 0; r < rows->row_count; r++) {
        const char *cell = rows->rows[r];
        for (size_t i = 0; cell && i < MOST_COLUMNS; i++, cell = next_cell(cell)) {
            widths[i] = MAX(widths[i], cell_width(cell));
        }
    }
    for (size_t r = 0; r < rows->row_count; r++) {
        print_row(rows->rows[r], widths, label_count);
    }
}

const char *table_figure(double value) {
    const double size = fabs(value);
    if (!isfinite(value)) {
        return "-";
    }
    if (size < 1e-4 || size >= 1e9) {
        return text_format("%.3g", value);
    }
    return text_format("%.*f", (int)fmax(0, 2 - floor(log10(size))), value);
}
