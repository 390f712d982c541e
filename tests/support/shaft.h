/* The correction of the simulated lathe, as docs/reference/correction.md makes it. */
#ifndef KERF_TESTS_SHAFT_H
#define KERF_TESTS_SHAFT_H

#include "support/support.h"

/* Writes lathe.yaml, correction.csv, shaft.yaml and shaft.kerf, and an uncorrected shaft.csv. */
void train_shaft(void);

#endif
