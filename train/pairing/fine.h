/* The exact offset and drift near a rough offset, from all that both recordings hold. */
#ifndef KERF_PAIRING_FINE_H
#define KERF_PAIRING_FINE_H

#include "pairing/series.h"

/* An instant that is t after the drive's origin is t + offset_s + drift t after the force's. */
typedef struct {
    double offset_s;
    double drift;
} clock_link;

typedef struct {
    clock_link link;
    double overlap_s; /* 0 where it is too short to judge; the rest is then unset */
    double explained; /* the share of the force's variance that the clues explain */
    double rival_s;   /* to the next best match nearby, such as the next tooth; 0 where none is */
    double lead;      /* over that match, in standard errors */
} match;

/* The grids have one rate. `rough.drift` is NAN to find the drift too. */
match fine_match(const grid *clues, const grid *force, clock_link rough);

#endif
