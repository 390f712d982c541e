/* Passes: the parts of a recording in which every speed is constant. */
#ifndef KERF_CUTS_PASSES_H
#define KERF_CUTS_PASSES_H

#include "cuts/plan.h"
#include "cuts/trend.h"

typedef struct {
    const cut_plan *plan;
    const trend *trend;
    double *noise; /* of each speed, by its place among the inputs */
    size_t *units; /* for each speed, the first input in the same unit */
    span *items;
    size_t count;
} pass_list;

pass_list passes_find(const cut_plan *plan, const trend *of);

/* Whether a speed counts as 0 at this level of the inputs. */
bool passes_at_rest(const pass_list *of, const double *level, size_t speed);

/* Whether a speed still climbs or falls, as at the end of a slow spindle's run-up. */
bool passes_accelerate(const pass_list *of, span points);

#endif
