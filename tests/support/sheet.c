#include "support/sheet.h"

#include <stdlib.h>

sheet sheet_parse(const char *text) {
    sheet read = {0};
    char *rest = text_format("%s", text);
    char *line = strsep(&rest, "\n");
    for (const char *heading; (heading = strsep(&line, ","));) {
        APPEND(read.headings, read.width) = heading;
    }
    size_t count = 0;
    for (; (line = strsep(&rest, "\n")) && line[0]; read.rows++) {
        for (const char *cell; (cell = strsep(&line, ","));) {
            APPEND(read.cells, count) = cell[0] ? strtod(cell, NULL) : EMPTY_CELL;
        }
    }
    cr_assert_eq(count, read.rows * read.width);
    return read;
}

const char *sheet_text(sheet from) {
    buffer text = {0};
    buffer_print(&text, "%s\n", text_join(from.headings, from.width, ","));
    for (size_t i = 0; i < from.rows * from.width; i++) {
        if (from.cells[i] != EMPTY_CELL) {
            buffer_print(&text, "%.15g", from.cells[i]);
        }
        buffer_append(&text, (i + 1) % from.width ? "," : "\n", 1);
    }
    return text.bytes;
}

size_t sheet_column(sheet of, const char *name) {
    size_t c = 0;
    while (c < of.width &&
           strcmp(text_copy(of.headings[c], strcspn(of.headings[c], " ")), name) != 0) {
        c++;
    }
    cr_assert_lt(c, of.width, "no column %s", name);
    return c;
}

static bool has_time(sheet of) {
    return strncmp(of.headings[0], "t ", 2) == 0;
}

sheet sheet_roughened(sheet from, generator *random) {
    sheet rough = from;
    rough.cells = NEW(double, from.rows *from.width);
    rough.rows = 0;
    const size_t slow_column = 1 + random_below(random, 4);
    const size_t period = random_below(random, 2) ? 2 + random_below(random, 3) : 1;
    for (size_t r = 0; r < from.rows; r++) {
        double *row =
            memcpy(sheet_row(rough, rough.rows), sheet_row(from, r), from.width * sizeof(double));
        if (has_time(from) && rough.rows % period) {
            row[slow_column] = EMPTY_CELL;
        }
        rough.rows++;
        if (has_time(from) && r > 10 && random_below(random, 100) == 0) {
            r += 1 + random_below(random, 5);
        }
    }
    return rough;
}

void sheet_spoil(sheet in, generator *random) {
    static const double faults[] = {EMPTY_CELL, NAN, 1e6, -1e300};
    for (size_t count = 1 + in.rows / 30; count > 0; count--) {
        const size_t column = has_time(in) + random_below(random, in.width - has_time(in));
        const size_t first = random_below(random, in.rows);
        const size_t end = first + 1 + random_below(random, 3);
        const double fault = faults[random_below(random, COUNT_OF(faults))];
        for (size_t r = first; r < end && r < in.rows; r++) {
            sheet_row(in, r)[column] = fault;
        }
    }
}
