/* Channels that grow as a text file is read, for formats in which a row is not an instant. */
#ifndef KERF_RECORDING_GATHERING_H
#define KERF_RECORDING_GATHERING_H

#include "recording/scanner.h"

typedef struct {
    column named;
    double *values;
    double *time_s;
    size_t count;
} growing_channel;

typedef struct {
    growing_channel *channels;
    size_t count;
    size_t sample_count; /* of all channels together */
} gathering;

/* `from` gives the place, should the samples be too many. */
void gathering_add(gathering *to, const scanner *from, size_t index, double time_s, double value);

opened_table gathering_open(const gathering *all, const char *path);

#endif
