/* Numbers as people write them: with a decimal point or comma, and with thousands set apart. */
#ifndef KERF_RECORDING_NOTATION_H
#define KERF_RECORDING_NOTATION_H

#include "recording/cells.h"

/* What a file's cells have shown so far. Starts as {0}. */
typedef struct {
    bool has_point;
    bool has_comma;
    bool assumed_point; /* 1.234 was read as a fraction, for want of any sign to the contrary */
} notation;

typedef enum { ONE_READING, TWO_READINGS, MIXED_MARKS, NOT_A_NUMBER } reading;

/* Reads a cell, and notes the decimal mark where the cell proves it: 1,5 does, 1,234 not. */
reading notation_read(notation *seen, cell from, double *value);

#endif
