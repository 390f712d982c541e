/* Users' text, made safe to show in a terminal or to put in a one-line comment. */
#ifndef KERF_BASE_PRINTABLE_H
#define KERF_BASE_PRINTABLE_H

#include <stddef.h>

/* The bytes of the control character or line break that UTF-8 text starts with, or 0. */
size_t control_length(const char *text);

/* A byte that is not UTF-8, as in an odd file name, is taken as Windows-1252. */
const char *as_utf8(const char *text);

/* A copy in UTF-8, with "?" for each control character. */
const char *printable(const char *text);

/* The same, but line ends and tabs stay. */
const char *printable_lines(const char *text);

/* As printable_lines(), in place and with no change of encoding: it needs no memory. */
char *mask_controls(char *text);

#endif
