/* Users' text, made safe to show in a terminal or to put in a one-line comment. */
#ifndef KERF_BASE_PRINTABLE_H
#define KERF_BASE_PRINTABLE_H

#include <stddef.h>

/* The bytes of the control character or line break that UTF-8 text starts with, or 0. */
size_t control_length(const char *text);

/* A copy in UTF-8, with "?" for each of those. */
const char *printable(const char *text);

#endif
