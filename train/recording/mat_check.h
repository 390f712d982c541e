/* matio believes the sizes in a level 5 file and skips its checksums, so they are checked first. */
#ifndef KERF_RECORDING_MAT_CHECK_H
#define KERF_RECORDING_MAT_CHECK_H

#include "recording/bytes.h"

/* Fails with the place of any damage. */
void mat_check(cursor file);

#endif
