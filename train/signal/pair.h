/* Brings a force file on to a drive file's clock. */
#ifndef KERF_SIGNAL_PAIR_H
#define KERF_SIGNAL_PAIR_H

#include "signal/trace.h"

/* Fills in the targets of `drive` from `force`, whose rows hold those alone, and drops the rows
 * that the force does not cover. Both have stamps. */
void pair_traces(const layout *shared, const source *from, trace *drive, const trace *force);

#endif
