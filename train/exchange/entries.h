/* A model file as its lines of `key=value`, which is how both FANN and MATLAB write theirs. */
#ifndef KERF_EXCHANGE_ENTRIES_H
#define KERF_EXCHANGE_ENTRIES_H

#include "base/text.h"

typedef struct {
    const char *path;
    size_t line;
    const char *key;   /* up to the = or a bracket before it; the whole line where it has no = */
    const char *value; /* NULL where the line has no = */
} entry;

/* A file, or one section of it. */
typedef struct {
    const entry *head; /* the first line: the version, or the section's title */
    const entry *items;
    size_t count;
} entry_list;

/* Leaves out blank lines, and comments from a # or % on. Fails where nothing remains. */
entry_list entries_read(const char *path);

/* Keys match in any letter case. NULL where there is none; fails where there are two. */
const entry *entries_find(entry_list list, const char *key);
const entry *entries_require(entry_list list, const char *key);

/* Fails with `file:line: message`. */
_Noreturn void entry_fail(const entry *at, const char *format, ...) PRINTF_LIKE(2, 3);

typedef struct {
    double *items;
    size_t count;
} entry_numbers;

/* The numbers in a part of a line, between spaces, commas and brackets. Each must be finite. */
entry_numbers entry_split(const entry *at, const char *text, char decimal_mark);

/* Fails unless a number is whole and within its limits. `what` names it. */
size_t entry_whole(const entry *at, const char *what, double number, size_t least, size_t most);

/* The same for a line whose value is one number. */
size_t entry_count(const entry *at, size_t least, size_t most);

#endif
