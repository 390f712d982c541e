/* The mechanistic force of a helical end mill that turns clockwise, seen from the spindle. */
#ifndef KERF_SIMULATE_MILLING_H
#define KERF_SIMULATE_MILLING_H

#include "simulate/path.h"

enum { MOST_FLUTES = 16, MILLING_SLICES = 24 };

typedef struct {
    double diameter; /* m */
    size_t flutes;
    double helix;  /* rad */
    double runout; /* m, towards the first flute */
} end_mill;

/* A slice of edge meets (cutting x chip thickness + edge) x its height. */
typedef struct {
    double cutting; /* N/m^2 */
    double edge;    /* N/m */
} force_law;

typedef struct {
    end_mill tool;
    force_law tangential;
    force_law radial;
    double spindle_speed; /* rev/s */
    double depth;         /* m, axial */
    double width;         /* m, radial */
    double entry;         /* m of path over which the width grows, and at the end shrinks */
    bool climb;

    /* Set by milling_prepare(). */
    double flute_offsets[MOST_FLUTES]; /* m of extra radius */
    vector2 flute_turns[MOST_FLUTES];  /* cosine and sine of each one's lag behind the first */
    vector2 slice_turns[MILLING_SLICES];
} milling;

void milling_prepare(milling *cut);

/* N, on the workpiece. */
vector2 milling_force(const milling *cut, const tool_path *path, double time);

#endif
