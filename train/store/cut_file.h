/* Tables of cuts, in and out. */
#ifndef KERF_STORE_CUT_FILE_H
#define KERF_STORE_CUT_FILE_H

#include "recording/recording.h"
#include "store/cut.h"

#include <stdio.h>

typedef struct {
    const char *columns[CUT_VALUE_COUNT]; /* NULL for the usual name */
    const char *uncertainty_column;       /* NULL for `uncertainty` or `force_band`, if any */
    double percent; /* the uncertainty of cuts that state none; 0 for that of their source */
    bool is_from_current;
} cut_reading;

/* The rows, in the database's units. Leaves out flagged ones with a warning, and fails on the
 * first bad one. */
stored_cuts cut_file_read(recording *from, const cut_reading *how);

/* As CSV that cut_file_read() reads back exactly. */
void cut_file_write(FILE *to, stored_cuts cuts);

#endif
