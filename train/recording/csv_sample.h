/* The first lines of a CSV file, split by the separator that fits them best. */
#ifndef KERF_RECORDING_CSV_SAMPLE_H
#define KERF_RECORDING_CSV_SAMPLE_H

#include "recording/cells.h"

enum { MOST_SAMPLE_LINES = 1000 };

/* A gap is empty or says that a value is missing. A stamp is a date or a time of day. */
typedef enum { CELL_GAP, CELL_NUMBER, CELL_STAMP, CELL_WORD } cell_kind;

typedef struct {
    text_line record; /* without its comment mark */
    bool is_comment;
    char separator;
    cell *cells;
    cell_kind *kinds;
    size_t count;
    size_t filled; /* up to the last cell that is not empty */
    size_t values; /* numbers and stamps */
    size_t words;
} sample_line;

typedef struct {
    const char *path;
    sample_line *lines;
    size_t count;
    char separator;
    size_t width; /* the usual number of cells in a row; 0 where no line holds a value */
} csv_sample;

/* Looks ahead and rewinds. On a pipe, it waits for no line after one that is plainly a row. */
csv_sample csv_sample_read(lines *file);

void sample_line_split(sample_line *line, char separator);

#endif
