/* Follows changed friction by correcting each axis's current in front of the net. The net itself,
 * and so its force gain, stays as it is. */
#ifndef KERF_ADAPT_ADAPT_H
#define KERF_ADAPT_ADAPT_H

#include "adapt/drift.h"
#include "freeze/frozen.h"

typedef struct {
    drift *drifts; /* one for each axis, since training */
    buffer bytes;
} adaptation;

/* An earlier correction in the net is replaced, except on an axis that these cuts do not move. */
adaptation adapt_net(const frozen_net *net, source_list air_cuts);

#endif
