/* One steady cut, as a machine's database keeps it. */
#ifndef KERF_STORE_CUT_H
#define KERF_STORE_CUT_H

#include "base/job.h"

enum { CUT_DEPTH, CUT_FEED, CUT_SPEED, FACTOR_COUNT, CUT_FORCE = FACTOR_COUNT, CUT_VALUE_COUNT };
enum { MOST_STORED_CUTS = 100000 }; /* for one material and tool */

static const char *const cut_names[CUT_VALUE_COUNT] = {"depth", "feed", "speed", "force"};
static const char *const cut_units[CUT_VALUE_COUNT] = {"mm", "mm/rev", "m/min", "N"};

/* In a search, NULL stands for any. */
typedef struct {
    const char *material;
    const char *tool;
} cut_pair;

typedef struct {
    double values[CUT_VALUE_COUNT];
    double uncertainty; /* of the force, in N, at k = 2 */
    bool is_from_current;
    const char *file;
    /* The database sets these. */
    int64_t id;
    cut_pair pair;
    const char *learnt; /* ISO 8601, UTC */
} stored_cut;

typedef struct {
    stored_cut *items;
    size_t count;
} stored_cuts;

/* Wide enough for any machine, and narrow enough that no power of it overflows. */
static inline bool is_cut_value(double value) {
    return value >= 1e-9 && value <= 1e9;
}

static inline const char *cut_source(const stored_cut *of) {
    return of->is_from_current ? "current" : "dynamometer";
}

#endif
