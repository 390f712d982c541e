/* Strings and growing buffers, all in the arena. */
#ifndef KERF_BASE_TEXT_H
#define KERF_BASE_TEXT_H

#include "base/job.h"

#include <stdarg.h>

/* Starts as {0}. After any append, `bytes` is also a terminated string. */
typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
} buffer;

void buffer_append(buffer *to, const void *bytes, size_t size);
void buffer_print(buffer *to, const char *format, ...) PRINTF_LIKE(2, 3);

char *text_format(const char *format, ...) PRINTF_LIKE(1, 2);
char *text_vformat(const char *format, va_list values) PRINTF_LIKE(1, 0);
char *text_copy(const char *text, size_t length);
char *text_join(const char *const *items, size_t count, const char *separator);

/* `name [unit]`, or `name` where the unit is NULL or empty. */
const char *text_with_unit(const char *name, const char *unit);

/* Equal but for the case of ASCII letters. */
bool text_matches(const char *a, const char *b);

/* The end of a message about a wrong name: `did you mean "x"?`, or else the choices. */
char *text_suggest(const char *wrong, const char *const *names, size_t count);

#endif
