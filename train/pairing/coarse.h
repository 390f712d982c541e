/* The rough offset between two recordings, from entries, exits and other slow changes. */
#ifndef KERF_PAIRING_COARSE_H
#define KERF_PAIRING_COARSE_H

#include "pairing/series.h"

enum { MOST_GUESSES = 4 };

typedef struct {
    double offset_s[MOST_GUESSES]; /* the force's time less the drive's, each since its origin */
    double likeness[MOST_GUESSES]; /* the share of the force's changes that the clues explain */
    size_t count;
} guesses;

/* The offsets at which a mix of the clues best explains the force, the best first. Every offset at
 * which the two overlap is tried. The grids have one rate. */
guesses coarse_offsets(const grid *clues, const grid *force);

#endif
