/* The runtime, on the trainer's error path. Every feature and every score comes through here, so
 * what was measured is what a controller computes. */
#ifndef KERF_FREEZE_RUNNER_H
#define KERF_FREEZE_RUNNER_H

#include "freeze/builder.h"
#include "signal/dataset.h"

/* `name` is for the message, should the bytes be no net. */
kerf_net runner_open(buffer bytes, const char *name);
kerf_state *runner_state(const kerf_net *net);

typedef struct {
    float *cells; /* row by row */
    size_t width;
    kerf_flags *flags; /* one for each row */
} run_result;

/* Steps through a dataset, anew at each stretch. */
run_result runner_run(const kerf_net *net, const dataset *data);

/* The same for any values of a net that is still being built. */
run_result runner_probe(const builder *net, indices values, const dataset *data);

#endif
