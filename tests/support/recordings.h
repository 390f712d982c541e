/* What the tests of the binary formats share. */
#ifndef KERF_TESTS_RECORDINGS_H
#define KERF_TESTS_RECORDINGS_H

#include "recording/library.h"
#include "support/support.h"

/* A function or variable of an optional library, to write a fixture with. */
#define FROM_LIBRARY(soname, name)                                                                 \
    ((__typeof__(name) *)library_symbol(library_load("", soname, ""), LIBRARY_NAME(name)))

/* Asserts what `kerf convert` prints, with a space for each line end. */
#define assert_table(path, expected)                                                               \
    cr_assert_str_eq(table_text(path), expected, "%s", table_text(path))
const char *table_text(const char *path);

/* Asserts a column's count of numbers, and its first and last. */
void check_column(const char *path, const char *name, size_t count, double first, double last);

/* Cuts the file short and changes bytes at random. Each copy must be read, or refused by name. */
void check_survives_damage(const char *path);

#endif
