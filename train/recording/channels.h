/* For formats that are read whole: channels in memory, as rows.
 *
 * Where the channels have clocks, the first column is `time [s]`, with a row for each moment at
 * which any of them has a sample. A channel's cell is empty at the other moments. */
#ifndef KERF_RECORDING_CHANNELS_H
#define KERF_RECORDING_CHANNELS_H

#include "recording/format.h"

/* Of all channels together: 4 GB as doubles. Check it before allocating. */
#define MOST_SAMPLES 500000000U

typedef struct {
    column named;
    const double *values;
    size_t count;
    const double *time_s; /* NULL in all channels or in none; may be shared */
} channel;

opened_table channels_open(const char *path, const channel *channels, size_t count);

#endif
