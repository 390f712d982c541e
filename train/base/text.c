#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_COMPARED_LETTERS = 128, MOST_LISTED_NAMES = 24 };

static char *buffer_extend(buffer *to, size_t size) {
    if (to->size + size >= to->capacity) {
        to->capacity = MAX(to->size + size + 1, 2 * to->capacity);
        to->bytes = reallocate(to->bytes, to->capacity, 1);
    }
    to->size += size;
    to->bytes[to->size] = '\0';
    return to->bytes + to->size - size;
}

void buffer_append(buffer *to, const void *bytes, size_t size) {
    char *end = buffer_extend(to, size);
    if (size) {
        memcpy(end, bytes, size);
    }
}

PRINTF_LIKE(2, 0) static void buffer_vprint(buffer *to, const char *format, va_list values) {
    va_list copy;
    va_copy(copy, values);
    const int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (length < 0) {
        fail("a text is too long to write");
    }
    vsnprintf(buffer_extend(to, (size_t)length), (size_t)length + 1, format, values);
}

void buffer_print(buffer *to, const char *format, ...) {
    va_list values;
    va_start(values, format);
    buffer_vprint(to, format, values);
    va_end(values);
}

char *text_vformat(const char *format, va_list values) {
    buffer text = {0};
    buffer_vprint(&text, format, values);
    return text.bytes;
}

char *text_format(const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = text_vformat(format, values);
    va_end(values);
    return text;
}

char *text_copy(const char *text, size_t length) {
    buffer copy = {0};
    buffer_append(&copy, text, length);
    return copy.bytes;
}

char *text_join(const char *const *items, size_t count, const char *separator) {
    buffer joined = {0};
    buffer_append(&joined, "", 0);
    for (size_t i = 0; i < count; i++) {
        buffer_print(&joined, "%s%s", i ? separator : "", items[i]);
    }
    return joined.bytes;
}

const char *text_with_unit(const char *name, const char *unit) {
    return unit && *unit ? text_format("%s [%s]", name, unit) : name;
}

bool text_matches(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

/* Levenshtein's distance, ignoring case. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t a_length = strnlen(a, MOST_COMPARED_LETTERS);
    const size_t b_length = strnlen(b, MOST_COMPARED_LETTERS);
    size_t row[MOST_COMPARED_LETTERS + 1];
    for (size_t j = 0; j <= b_length; j++) {
        row[j] = j;
    }
    for (size_t i = 0; i < a_length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            const bool differs = tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]);
            const size_t replaced = diagonal + differs;
            const size_t inserted = MIN(row[j], row[j + 1]) + 1;
            diagonal = row[j + 1];
            row[j + 1] = MIN(replaced, inserted);
        }
    }
    return row[b_length];
}

char *text_suggest(const char *wrong, const char *const *names, size_t count) {
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    const size_t length = strlen(wrong);
    for (size_t i = 0; i < count; i++) {
        /* "iq_x/mA" is more likely meant by "iq_x" than "iq_y" is. */
        const bool adds_to_it =
            strncasecmp(wrong, names[i], length) == 0 && ispunct((unsigned char)names[i][length]);
        const size_t distance = adds_to_it ? 0 : edit_distance(wrong, names[i]);
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    if (!nearest) {
        return text_format("there is none to choose from");
    }
    if (2 * least <= MAX(length, strlen(nearest))) {
        return text_format("did you mean \"%s\"?", nearest);
    }
    return text_format("choose from %s%s", text_join(names, MIN(count, MOST_LISTED_NAMES), ", "),
                       count > MOST_LISTED_NAMES ? ", ..." : "");
}
