/* How an axis's friction in some air cuts differs from that at training. */
#ifndef KERF_ADAPT_DRIFT_H
#define KERF_ADAPT_DRIFT_H

#include "fit/friction.h"

typedef enum { DRIFT_UNKNOWN, DRIFT_AT_REST, DRIFT_SLIGHT, DRIFT_CORRECTED } drift_verdict;

typedef struct {
    drift_verdict verdict;
    double friction_share; /* now, over that at training; NAN where not measured */
    double current;        /* the RMS of the change while the axis slides; likewise */
    double force;          /* the same as a force; NAN where the gain is not known */
    double top_speed;
    double correction[FRICTION_TERM_COUNT + 1]; /* to take from the current; 0 unless corrected */
} drift;

/* `air` holds air cuts only. Fails where they cannot be that. `noted` is the net's entry. */
drift drift_measure(const fit_job *air, size_t axis_index, const json_t *noted);

#endif
