/* Currents that are computed from raw phases, by stages at the front of the net. */
#ifndef KERF_FIT_PHASES_H
#define KERF_FIT_PHASES_H

#include "freeze/builder.h"
#include "signal/dataset.h"

/* Appends those stages to a new net. Returns the value that each input stands for. */
indices phases_add(builder *net, const layout *recordings);

/* The same rows, with dataset_input() giving those currents. */
const dataset *phases_computed(const builder *net, const dataset *data);

#endif
