/* Each target reads the file FUZZ_INPUT, and may fail() as on any bad file. */
#ifndef KERF_FUZZ_TARGETS_H
#define KERF_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

#define FUZZ_INPUT "input"

/* Reports a finding, and aborts, unless the claim holds. */
void require(bool holds, const char *claim);

/* Replaces what FUZZ_INPUT holds. */
void put_input(const void *bytes, size_t size);

void fuzz_recording(void);
void fuzz_hdf5(void);
void fuzz_net(void);

#endif
