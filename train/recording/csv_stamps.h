/* Finds the columns of a CSV file that hold clock times. */
#ifndef KERF_RECORDING_CSV_STAMPS_H
#define KERF_RECORDING_CSV_STAMPS_H

#include "recording/csv_sample.h"
#include "recording/text_rows.h"

/* Adds them to the layout. The sample's rows begin at its line `first`. */
void csv_find_stamps(const csv_sample *sample, size_t first, text_layout *layout);

#endif
