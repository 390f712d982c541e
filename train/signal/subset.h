/* Some of a dataset's rows, as a dataset that holds no trace of the others. */
#ifndef KERF_SIGNAL_SUBSET_H
#define KERF_SIGNAL_SUBSET_H

#include "signal/dataset.h"

/* `rows` must rise. A stretch ends wherever rows were removed, files with no row left are dropped,
 * and groups are numbered anew. A file's fingerprint stays that of the whole file. */
const dataset *dataset_subset(const dataset *whole, indices rows);

#endif
