#include "base/csv_out.h"

#include "base/number.h"
#include "base/printable.h"
#include "base/text.h"

#include <string.h>

bool csv_is_formula(const char *text) {
    const char first = text[strspn(text, "'")];
    return first && strchr("=+-@\t\r", first);
}

static bool is_number(const char *text) {
    double value = 0;
    return number_parse(text, strlen(text), '.', &value);
}

/* Unquoted, it would be split, trimmed or taken for a comment. */
static bool needs_quotes(const char *text) {
    return *text &&
           (strpbrk(text, ",;\"\t\r\n") || strchr(" #%/", *text) || text[strlen(text) - 1] == ' ');
}

static void write_cell(FILE *to, const char *text, bool is_quoted) {
    const char *const quote = is_quoted ? "\"" : "";
    fputs(quote, to);
    if (csv_is_formula(text) && !is_number(text)) {
        fputc('\'', to);
    }
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', to);
        }
        fputc((unsigned char)*text < ' ' && !strchr("\t\r\n", *text) ? '?' : *text, to);
    }
    fputs(quote, to);
}

void csv_write_text(FILE *to, const char *text) {
    const scope writing = scope_begin();
    write_cell(to, as_utf8(text), needs_quotes(text));
    scope_end(writing);
}

void csv_write_heading(FILE *to, const char *name, const char *unit) {
    const scope writing = scope_begin();
    const char *heading = text_with_unit(name, unit);
    /* Quotes tell the header "1","2" from a row of numbers. */
    write_cell(to, heading, needs_quotes(heading) || is_number(heading));
    scope_end(writing);
}
