/* The parts of a pass in which the currents hold their level. */
#ifndef KERF_CUTS_PLATEAUS_H
#define KERF_CUTS_PLATEAUS_H

#include "cuts/trend.h"

/* Compares levels of some currents, in units of each one's noise. */
typedef struct {
    const trend *trend;
    indices currents;
    double *noise; /* for each input; above 0 */
    double *swing; /* for each input: the size of the pass's largest load, in the input's unit */
} gauge;

typedef struct {
    span points;
    const double *level; /* of each input */
} plateau;

typedef struct {
    plateau *items;
    size_t count;
} plateau_list;

gauge gauge_new(const trend *of, span pass, indices currents);

/* A cutting force wanders more than a drive's noise. So where the level of `air` is given, a
 * plateau may also wander by a share of its distance from that. */
plateau_list plateaus_find(const gauge *by, span within, const double *air);

#endif
