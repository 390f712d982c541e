#ifndef KERF_BENCH_TIMING_H
#define KERF_BENCH_TIMING_H

#include "base/table.h"
#include "peers.h"

typedef struct {
    const char *name;
    stepper runs;
    const float *rows;
    size_t width;
} entrant;

/* Times the entrants in turns, so that a busy moment hits all alike, and prints a table. The first
 * `peer_count` are peers: each gets a column of how many times faster the others are. */
void race(const char *title, const entrant *entrants, size_t count, size_t peer_count);

enum { RACE_ROWS = 8000 };

#endif
