/* For formats that hold named arrays and no table: finds the signals and their clocks. */
#ifndef KERF_RECORDING_ARRAYS_H
#define KERF_RECORDING_ARRAYS_H

#include "recording/array_name.h"
#include "recording/channels.h"

enum { MOST_ARRAYS = 10000, MOST_NESTING = 32 };

typedef struct {
    column named; /* with its groups, each followed by a dot or a slash */
    const double *values;
    size_t rows;
    size_t columns;
    bool is_by_columns; /* a column's values are neighbours */
    double step_s;      /* 0 where the file states none */
    double start_s;
} named_array;

/* Starts as {path}. */
typedef struct {
    const char *path;
    bool may_be_ragged; /* lengths differ because logging stopped, not because rates do */
    named_array *items;
    size_t count;
    size_t sample_count;
} array_list;

/* Call it before allocating: fails where the file would pass MOST_SAMPLES. */
void arrays_count(array_list *list, const char *name, uint64_t rows, uint64_t columns);

/* Sets rows and columns from the sizes that are not 1. Warns and returns false if over two are. */
bool arrays_shape(const array_list *list, named_array *array, const uint64_t *sizes, size_t rank);
void arrays_add(array_list *list, named_array array);

opened_table arrays_open(array_list *list);

#endif
