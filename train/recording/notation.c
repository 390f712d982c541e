#include "recording/notation.h"

#include "base/number.h"

#include <string.h>

static const char digits[] = "0123456789";

/* Copies a cell, with a typeset minus as '-', and any space or apostrophe as ' ', trimmed. */
static void simplify(cell from, char *to) {
    static const struct {
        const char *typeset;
        char plain;
    } letters[] = {{"\u2212", '-'}, {"\u00A0", ' '}, {"\u202F", ' '},
                   {"\u2009", ' '}, {"\u2019", ' '}, {"'", ' '}};
    size_t length = 0;
    for (size_t at = 0; at < from.length; at++) {
        char letter = from.text[at];
        for (size_t i = 0; (letter & 0x80 || letter == '\'') && i < COUNT_OF(letters); i++) {
            const size_t size = strlen(letters[i].typeset);
            if (size <= from.length - at && memcmp(from.text + at, letters[i].typeset, size) == 0) {
                letter = letters[i].plain;
                at += size - 1;
            }
        }
        if (length || letter != ' ') {
            to[length++] = letter;
        }
    }
    while (length && to[length - 1] == ' ') {
        length--;
    }
    to[length] = '\0';
}

/* Reads a number with this decimal mark, and any other mark between its thousands. */
static bool read_with_mark(const char *text, char mark, double *value) {
    char plain[MOST_NUMBER_LETTERS + 1];
    const size_t sign = *text == '-' || *text == '+';
    const size_t lead = strspn(text + sign, digits);
    size_t length = sign + lead;
    memcpy(plain, text, length);
    const char *at = text + length;
    const char group = *at;
    if (lead >= 1 && lead <= 3 && text[sign] != '0' && group != mark && group &&
        strchr("., ", group)) {
        for (; *at == group && strspn(at + 1, digits) == 3; at += 4, length += 3) {
            memcpy(plain + length, at + 1, 3);
        }
        if (*at && *at != mark) {
            return false;
        }
    }
    memcpy(plain + length, at, strlen(at) + 1);
    return number_parse(plain, strlen(plain), mark, value);
}

/* For 1.234 and 1,234, which each mark reads differently. */
static reading settle(notation *seen, bool shows_point) {
    const bool has_only_commas = seen->has_comma && !seen->has_point;
    if (shows_point == has_only_commas) {
        return TWO_READINGS;
    }
    seen->assumed_point |= shows_point;
    return ONE_READING;
}

/* Out of line, so that the usual case need not make room for it. */
__attribute__((noinline)) static reading read_unusual(notation *seen, cell from, double *value) {
    if (from.length > MOST_NUMBER_LETTERS) {
        return NOT_A_NUMBER;
    }
    char text[MOST_NUMBER_LETTERS + 1];
    simplify(from, text);
    double by_comma = 0;
    const bool fits_point = read_with_mark(text, '.', value);
    const bool fits_comma = read_with_mark(text, ',', &by_comma);
    if (!fits_point && !fits_comma) {
        return NOT_A_NUMBER;
    }
    if (fits_point && fits_comma) {
        const char *mark = strpbrk(text, ".,");
        *value = mark && *mark == ',' ? by_comma : *value;
        return mark ? settle(seen, *mark == '.') : ONE_READING;
    }
    if (fits_point) {
        seen->has_point = true;
        return ONE_READING;
    }
    *value = by_comma;
    seen->has_comma = true;
    return seen->assumed_point && !seen->has_point ? MIXED_MARKS : ONE_READING;
}

reading notation_read(notation *seen, cell from, double *value) {
    /* Until a mark has been seen, only whole numbers pass here: no cell holds a zero byte. */
    const char mark = (char)(seen->has_point ? '.' : seen->has_comma ? ',' : '\0');
    if (number_parse(from.text, from.length, mark, value)) {
        return ONE_READING;
    }
    return read_unusual(seen, from, value);
}
