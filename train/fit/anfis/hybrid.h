/* Hybrid learning: Levenberg-Marquardt steps for the sets, each followed by least squares for the
 * consequents. Unlike levenberg_fit() it sums in double, since overlapping rules leave the
 * equations too ill-conditioned for floats. */
#ifndef KERF_FIT_ANFIS_HYBRID_H
#define KERF_FIT_ANFIS_HYBRID_H

#include "fit/anfis/model.h"
#include "fit/split.h"

/* Improves the model's weights, and leaves those that did best on the held-out rows, if there are
 * any. Returns the number of steps that led to them. */
size_t anfis_hybrid(const anfis *model, split parts, size_t most_steps);

#endif
