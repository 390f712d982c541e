#include "recording/cells.h"

#include "base/csv_out.h"

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { MOST_RECORD_LINES = 100, MOST_SHOWN_BYTES = 60, MOST_BRACKET_BYTES = 256 };

static bool is_blank(char letter) {
    return letter == ' ' || letter == '\t' || letter == '\f';
}

static bool is_any_separator(char letter) {
    return letter == ',' || letter == ';' || letter == '|' || is_blank(letter);
}

/* The quote that closes the one at `at`, or `end`. Two in a row stand for one. */
static const char *closing_quote(const char *at, const char *end) {
    for (at++; at < end; at++) {
        if (*at == '"') {
            if (at + 1 == end || at[1] != '"') {
                break;
            }
            at++;
        }
    }
    return at;
}

static bool has_open_quote(const text_line *record) {
    const char *const end = record->text + record->length;
    for (const char *at = record->text; (at = memchr(at, '"', (size_t)(end - at))); at++) {
        if (at == record->text || (at[-1] != ' ' && is_any_separator(at[-1]))) {
            at = closing_quote(at, end);
            if (at == end) {
                return true;
            }
        }
    }
    return false;
}

static bool is_empty(const text_line *record) {
    for (size_t i = 0; i < record->length; i++) {
        if (record->text[i] == '"' && i + 1 < record->length && record->text[i + 1] == '"') {
            i++;
        } else if (!is_any_separator(record->text[i])) {
            return false;
        }
    }
    return true;
}

static bool starts_with(const char *text, size_t length, const char *start) {
    return length >= strlen(start) && memcmp(text, start, strlen(start)) == 0;
}

/* A spreadsheet's error in the first column must not make its row vanish as a comment. */
static bool is_spreadsheet_error(const char *text, size_t length) {
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NUM!",  "#NAME?",  "#NULL!",  "#NV",
                                         "#WERT!", "#ZAHL!",  "#BEZUG!"};
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (starts_with(text, length, errors[i])) {
            return true;
        }
    }
    return false;
}

size_t record_comment_mark(const text_line *record) {
    const char *at = record->text;
    const char *const end = at + record->length;
    while (at < end && *at == ' ') {
        at++;
    }
    const size_t left = (size_t)(end - at);
    if (!left || !(*at == '%' || (*at == '#' && !is_spreadsheet_error(at, left)) ||
                   starts_with(at, left, "//"))) {
        return 0;
    }
    for (const char mark = *at; at < end && *at == mark;) {
        at++;
    }
    return (size_t)(at - record->text);
}

bool record_has_content(const text_line *record) {
    return !is_empty(record) && !record_comment_mark(record);
}

static void join_lines(lines *from, buffer *joined, text_line *record) {
    joined->size = 0;
    buffer_append(joined, record->text, record->length);
    do {
        text_line more;
        if (!lines_next(from, &more) || more.number - record->number >= MOST_RECORD_LINES ||
            joined->size > MOST_LINE_BYTES) {
            fail("%s:%zu: a quote opens here and is not closed", lines_path(from), record->number);
        }
        buffer_append(joined, "\n", 1);
        buffer_append(joined, more.text, more.length);
        *record = (text_line){joined->bytes, joined->size, record->number, more.is_ended};
    } while (has_open_quote(record));
}

bool record_next(lines *from, buffer *joined, text_line *record) {
    do {
        if (!lines_next(from, record)) {
            return false;
        }
    } while (is_empty(record));
    if (has_open_quote(record) && !record_comment_mark(record)) {
        join_lines(from, joined, record);
    }
    return true;
}

void record_refuse(const lines *from, const text_line *record, size_t rows_before,
                   const char *cause) {
    fail("%s:%zu: %s; %zu whole row%s came before", lines_path(from), record->number, cause,
         rows_before, rows_before == 1 ? "" : "s");
}

void record_check_width(const lines *from, const text_line *record, size_t cell_count) {
    if (cell_count > MOST_COLUMNS + 1) { /* a separator may end the line */
        fail("%s:%zu: has more than the limit of %d columns", lines_path(from), record->number,
             MOST_COLUMNS);
    }
}

static const char *skip_padding(const char *at, const char *end, char separator) {
    while (at < end && is_blank(*at) && (*at != separator || separator == ' ')) {
        at++;
    }
    return at;
}

/* A bracket stays with the word before it, so that `Fx [N]` is one heading. */
static const char *end_of_word(const char *at, const char *end) {
    const bool is_name = at < end && *at != '[' && *at != '(';
    for (;;) {
        while (at < end && !is_blank(*at)) {
            at++;
        }
        const char *const next = skip_padding(at, end, ' ');
        if (!is_name || next == end || (*next != '[' && *next != '(')) {
            return at;
        }
        at = memchr(next, *next == '[' ? ']' : ')', MIN((size_t)(end - next), MOST_BRACKET_BYTES));
        at = at ? at : next;
    }
}

/* Returns where the cell ends: at its separator, or at `end`. */
static const char *take_cell(const char *start, const char *end, char separator, cell *taken) {
    if (start < end && *start == '"') {
        const char *const quote = closing_quote(start, end);
        const char *const after = quote < end ? skip_padding(quote + 1, end, separator) : end;
        if (quote < end && (separator == ' ' || after == end || *after == separator)) {
            *taken = (cell){start + 1, (size_t)(quote - start - 1), true};
            return separator == ' ' && after < end ? after - 1 : after;
        }
    }
    const char *stop = separator == ' ' ? end_of_word(start, end)
                                        : memchr(start, separator, (size_t)(end - start));
    stop = stop ? stop : end;
    const char *last = stop;
    while (last > start && is_blank(last[-1])) {
        last--;
    }
    *taken = (cell){start, (size_t)(last - start), false};
    return stop;
}

#ifdef __SSE2__
/* A bit for each of up to 64 letters that is the separator. `is_plain` is cleared by a quote or a
 * blank. The record has 16 letters at least. */
static uint64_t find_separators(const char *start, const char *end, char separator,
                                bool *is_plain) {
    uint64_t found = 0;
    unsigned special = 0;
    for (const char *at = start; at < end && at < start + 64; at += 16) {
        const char *const from = MIN(at, end - 16);
        const __m128i letters = _mm_loadu_si128((const __m128i *)from);
        const unsigned marks =
            (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(letters, _mm_set1_epi8(separator)));
        special |=
            ~marks & (unsigned)_mm_movemask_epi8(_mm_cmplt_epi8(letters, _mm_set1_epi8('"' + 1)));
        found |= (uint64_t)(marks >> (at - from)) << (at - start);
    }
    *is_plain = !special;
    return found;
}

/* Most rows have no quotes and no padding. Returns 0 for the others. */
static size_t split_plain(const text_line *record, char separator, cell *cells, size_t room) {
    const char *const end = record->text + record->length;
    const char *start = record->text;
    size_t count = 0;
    if (record->length < 16 || separator == ' ' || !room) {
        return 0;
    }
    for (size_t block = 0; block < record->length; block += 64) {
        bool is_plain = true;
        uint64_t found = find_separators(record->text + block, end, separator, &is_plain);
        for (; found && count + 1 < room; found &= found - 1) {
            const char *const stop = record->text + block + __builtin_ctzll(found);
            cells[count++] = (cell){start, (size_t)(stop - start), false};
            start = stop + 1;
        }
        if (found || !is_plain) {
            return 0;
        }
    }
    cells[count] = (cell){start, (size_t)(end - start), false};
    return count + 1;
}
#else
#define split_plain(record, separator, cells, room) 0
#endif

size_t cells_split(const text_line *record, char separator, cell *cells, size_t room) {
    const char *const end = record->text + record->length;
    size_t count = split_plain(record, separator, cells, room);
    if (count) {
        return count;
    }
    for (const char *at = record->text;; at++) {
        at = skip_padding(at, end, separator);
        if (at == end && separator == ' ') {
            return count;
        }
        cell spare;
        at = take_cell(at, end, separator, count < room ? &cells[count] : &spare);
        count++;
        if (at == end) {
            return count;
        }
    }
}

const char *cell_text(cell from, buffer *to) {
    to->size = 0;
    buffer_append(to, from.text, from.length);
    const size_t first = from.length && *from.text == '\'' && csv_is_formula(to->bytes);
    to->size = 0;
    for (size_t i = first; i < from.length; i++) {
        to->bytes[to->size++] = from.text[i];
        i += from.is_quoted && from.text[i] == '"';
    }
    to->bytes[to->size] = '\0';
    return to->bytes;
}

const char *cell_excerpt(cell from) {
    size_t shown = MIN(from.length, MOST_SHOWN_BYTES);
    while (shown < from.length && (from.text[shown] & 0xC0) == 0x80) { /* inside a letter */
        shown++;
    }
    return text_format("%.*s%s", (int)shown, from.text, shown < from.length ? "..." : "");
}
