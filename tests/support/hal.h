/* LinuxCNC's real halcompile and halrun. Each run has namespaces of its own, so it installs
 * nothing, and cannot meet another HAL on this computer. A test is skipped where that cannot be. */
#ifndef KERF_TESTS_HAL_H
#define KERF_TESTS_HAL_H

#include "support/support.h"

/* Compiles a .comp file, without warnings, so that this test's runs can load it. */
void hal_compile(const char *path);

/* Exports NAME.kerf as the component NAME, and compiles it. */
void hal_compile_net(const char *name);

/* Runs HAL commands to their end, or to the first that fails. */
outcome hal_run(const char *commands);

/* The command that makes servo-thread. */
const char *hal_thread(long period_ns);

/* Signals are listed as "f:current b:enable u:flags": float, bit or u32, and the name. */
typedef struct {
    const char *thread;  /* commands that make servo-thread */
    const char *setup;   /* commands that load, add and connect what is tested */
    const char *inputs;  /* at most 20 signals to drive */
    const char *rows;    /* a line for each cycle, with those signals' values parted by spaces */
    const char *outputs; /* signals to record at the end of each cycle */
} hal_job;

typedef struct {
    const char *csv; /* a header of the outputs' names, and a row for each cycle */
    size_t row_count;
    const char *messages;
} hal_trace;

/* Plays the rows through streamer and sampler. It takes as long as their cycles do, but no result
 * depends on timing: both queues hold the whole job. */
hal_trace hal_stream(hal_job job);

/* One of the outputs, to six decimals. */
const double *hal_signal(hal_trace from, const char *name);

#endif
