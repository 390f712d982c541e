/* Finds steady cuts from currents and speeds alone. */
#ifndef KERF_CUTS_FIND_H
#define KERF_CUTS_FIND_H

#include "cuts/plan.h"
#include "signal/dataset.h"

typedef struct {
    row_range steady;
    row_range air;
} found_cut;

typedef enum {
    SKIP_SPEEDS_CHANGE,
    SKIP_STANDSTILL,
    SKIP_NO_LOAD,
    SKIP_NO_AIR,
    SKIP_UNSTEADY,
    SKIP_SHORT,
    SKIP_DRIFT,
    SKIP_REASON_COUNT
} skip_reason;

typedef struct {
    row_range rows;
    skip_reason reason;
} skipped_part;

typedef struct {
    found_cut *cuts;
    size_t cut_count;
    skipped_part *skips;
    size_t skip_count;
} findings;

/* `lag` is the rows by which a current from phases may trail the load. */
findings cuts_find(const cut_plan *plan, const dataset *data, size_t lag);

const char *skip_reason_text(skip_reason reason);

#endif
