/* Any recording as plain CSV, row by row, with its values as they are. */
#ifndef KERF_SURVEY_CLEAN_CSV_H
#define KERF_SURVEY_CLEAN_CSV_H

#include "base/output.h"
#include "recording/recording.h"

typedef struct {
    const char *columns; /* names or numbers between commas; NULL for all. The time always stays. */
    double rate_hz;      /* gives a time to a file that has none; or 0 */
} csv_wishes;

void clean_csv_write(recording *from, csv_wishes wishes, output_file *to);

#endif
