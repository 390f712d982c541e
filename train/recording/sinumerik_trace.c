/* SINUMERIK Operate's trace: CSV with its time in seconds, and variables' addresses for names. */
#include "recording/scanner.h"

#include <string.h>
#include <strings.h>

static char holds(const text_line *line, const char *part) {
    const size_t length = strlen(part);
    for (size_t at = 0; at + length <= line->length; at++) {
        if (strncasecmp(line->text + at, part, length) == 0) {
            return 1;
        }
    }
    return 0;
}

static bool detect_trace(lines *file) {
    return scanner_search(file, holds, "/Nck/") || scanner_search(file, holds, "/Channel/");
}

/* The u1 of `/Channel/State/actFeedRateIpo [u1]`. */
static bool is_address(const char *unit) {
    return (*unit == 'u' || *unit == 'U') && unit[1] >= '0' && unit[1] <= '9';
}

static opened_table open_trace(lines *file) {
    opened_table table = csv_format.open(file);
    column *columns = NEW(column, table.column_count);
    for (size_t i = 0; i < table.column_count; i++) {
        column each = table.columns[i];
        if (is_address(each.unit)) {
            each = (column){text_format("%s [%s]", each.name, each.unit), ""};
        } else if (text_matches(each.name, "time") && !*each.unit) {
            each.unit = "s";
        }
        columns[i] = each;
    }
    table.columns = columns;
    return table;
}

const file_format sinumerik_trace_format = {"SINUMERIK trace", detect_trace, open_trace};
