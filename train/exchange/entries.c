#include "exchange/entries.h"

#include "base/lines.h"
#include "base/number.h"

#include <math.h>
#include <string.h>

enum { MOST_MODEL_BYTES = 1 << 24, MOST_QUOTED_LETTERS = 40 };

/* The product of two such numbers still fits a float. */
#define LARGEST_NUMBER 1e18

void entry_fail(const entry *at, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *cause = text_vformat(format, values);
    va_end(values);
    fail("%s:%zu: %s", at->path, at->line, cause);
}

static char *trimmed(char *text) {
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1])) {
        text[--length] = '\0';
    }
    return text + strspn(text, " \t");
}

static void cut_comment(char *text) {
    char quote = '\0';
    for (; *text && (quote || !strchr("#%", *text)); text++) {
        if (*text == quote) {
            quote = '\0';
        } else if (!quote && strchr("'\"", *text)) {
            quote = *text;
        }
    }
    *text = '\0';
}

static entry split_line(const char *path, size_t line, char *text) {
    cut_comment(text);
    char *equals = strchr(text, '=');
    if (equals) {
        text[strcspn(text, "=(")] = '\0';
    }
    return (entry){path, line, trimmed(text), equals ? trimmed(equals + 1) : NULL};
}

entry_list entries_read(const char *path) {
    entry *items = NULL;
    size_t count = 0;
    char *rest = lines_read_all(path, MOST_MODEL_BYTES);
    for (size_t line = 1; rest; line++) {
        const entry read = split_line(path, line, strsep(&rest, "\n"));
        if (read.key[0] || read.value) {
            APPEND(items, count) = read;
        }
    }
    if (count == 0) {
        fail("%s: is empty", path);
    }
    return (entry_list){items, items + 1, count - 1};
}

const entry *entries_find(entry_list list, const char *key) {
    const entry *found = NULL;
    for (const entry *at = list.items; at < list.items + list.count; at++) {
        if (!at->value || !text_matches(at->key, key)) {
            continue;
        }
        if (found) {
            entry_fail(at, "%s is given twice, first on line %zu", key, found->line);
        }
        found = at;
    }
    return found;
}

const entry *entries_require(entry_list list, const char *key) {
    const entry *found = entries_find(list, key);
    if (!found) {
        entry_fail(list.head, "%s has no line for %s", list.head->key, key);
    }
    return found;
}

entry_numbers entry_split(const entry *at, const char *text, char decimal_mark) {
    static const char gaps[] = ", \t()[]";
    entry_numbers found = {0};
    for (text += strspn(text, gaps); *text; text += strspn(text, gaps)) {
        size_t length = strcspn(text, gaps + (decimal_mark == ','));
        length -= text[length - 1] == ',';
        const int shown = (int)MIN(length, MOST_QUOTED_LETTERS);
        double number = 0;
        if (!number_parse(text, length, decimal_mark, &number) || isnan(number)) {
            entry_fail(at, "\"%.*s\" is not a number", shown, text);
        }
        if (fabs(number) > LARGEST_NUMBER) {
            entry_fail(at, "%.*s is beyond the limit of %g", shown, text, LARGEST_NUMBER);
        }
        APPEND(found.items, found.count) = number;
        text += length;
    }
    return found;
}

size_t entry_whole(const entry *at, const char *what, double number, size_t least, size_t most) {
    if (number != floor(number) || number < (double)least || number > (double)most) {
        entry_fail(at, "%s is %.10g, but must be a whole number from %zu to %zu", what, number,
                   least, most);
    }
    return (size_t)number;
}

size_t entry_count(const entry *at, size_t least, size_t most) {
    const entry_numbers found = entry_split(at, at->value, '.');
    if (found.count != 1) {
        entry_fail(at, "%s must be one number", at->key);
    }
    return entry_whole(at, at->key, found.items[0], least, most);
}
