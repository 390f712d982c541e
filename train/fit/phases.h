/* Currents that are computed from raw phases, by stages at the front of the net. */
#ifndef KERF_FIT_PHASES_H
#define KERF_FIT_PHASES_H

#include "freeze/builder.h"
#include "signal/dataset.h"

/* Appends those stages to a new net. From then on, such an input's place stands for its current. */
void phases_add(builder *net, const layout *recordings);

/* The same rows, with dataset_input() giving those currents. */
const dataset *phases_computed(const builder *net, const dataset *data);

#endif
