/* Lone wild samples, as from a bad read of a drive, which would split a cut or shift its mean. */
#ifndef KERF_CUTS_SPIKES_H
#define KERF_CUTS_SPIKES_H

#include <stddef.h>

/* A spike lies further outside the range of the `reach` samples on either side than that range is
 * wide, so ripple that repeats within the reach has none. Each is replaced by its neighbour.
 * Returns their number. */
size_t spikes_remove(double *samples, size_t count, size_t reach);

#endif
