/* Where the sets start: on a grid, or on clusters of the rows. */
#ifndef KERF_FIT_ANFIS_PARTITION_H
#define KERF_FIT_ANFIS_PARTITION_H

#include "fit/anfis/model.h"

/* A model whose sets cover these rows, and whose weights are all 0. */
anfis anfis_partition(const examples *seen, anfis_design design, indices rows, uint64_t seed);

#endif
