#ifndef KERF_FIT_COVERAGE_H
#define KERF_FIT_COVERAGE_H

#include "signal/dataset.h"

/* Warns of what the training cuts cannot identify. Returns those lines, for the net's notes. */
const char *coverage_warnings(const dataset *data);

#endif
