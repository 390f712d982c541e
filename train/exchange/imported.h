/* What the reader of another tool's format hands back. */
#ifndef KERF_EXCHANGE_IMPORTED_H
#define KERF_EXCHANGE_IMPORTED_H

#include "exchange/entries.h"
#include "freeze/builder.h"

/* The range, to either side of 0, of a signal for which the file gives none. */
#define UNKNOWN_RANGE 1e9F

typedef struct {
    builder *net;
    kerf_channel *inputs; /* the builder's own; a name or range that the file lacks is empty */
    size_t input_count;
    kerf_channel *outputs;
    indices values; /* one for each output */
    const char *kind;
    const char *summary;
} imported;

imported fann_import(entry_list file, double rate_hz);
imported fis_import(entry_list file, double rate_hz);

#endif
