/* Numbers to and from decimal text, exactly and fast. */
#ifndef KERF_BASE_NUMBER_H
#define KERF_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

enum { NUMBER_TEXT_SIZE = 32, MOST_NUMBER_LETTERS = 400 };

/* Whether all of `text` is one decimal number, "nan" or "inf". The value is that of strtod(). */
bool number_parse(const char *text, size_t length, char decimal_mark, double *value);

/* Writes the fewest rounded digits that read back as the same value, and returns the length. */
size_t number_print(char text[NUMBER_TEXT_SIZE], double value);
size_t number_print_float(char text[NUMBER_TEXT_SIZE], float value);

#endif
