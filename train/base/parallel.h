#ifndef KERF_BASE_PARALLEL_H
#define KERF_BASE_PARALLEL_H

#include <stddef.h>

/* Calls work(context, i) for each i below count, spread over the cores, and passes on a failure.
 * What a call allocates is released when it returns, so results go into the caller's memory. */
void parallel_for(size_t count, void (*work)(void *context, size_t index), void *context);

/* Seconds since some fixed moment. */
double clock_seconds(void);

#endif
