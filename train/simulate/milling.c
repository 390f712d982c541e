#include "simulate/milling.h"

#include "base/job.h"

#include <math.h>

/* What all the flutes meet at one instant. */
typedef struct {
    vector2 advances[MOST_FLUTES]; /* m that the tool has moved in the last 1, 2... tooth periods */
    vector2 wall;                  /* unit vector across the feed, towards the material */
    double least_reach;            /* an edge is in the material where edge . wall exceeds this */
} engagement;

static double dot(vector2 a, vector2 b) {
    return a.x * b.x + a.y * b.y;
}

static vector2 unit_at(double angle) {
    return (vector2){cos(angle), sin(angle)};
}

static vector2 turned(vector2 what, vector2 by) {
    return (vector2){what.x * by.x - what.y * by.y, what.x * by.y + what.y * by.x};
}

void milling_prepare(milling *cut) {
    for (size_t flute = 0; flute < cut->tool.flutes; flute++) {
        cut->flute_turns[flute] = unit_at(2 * M_PI * (double)flute / (double)cut->tool.flutes);
        cut->flute_offsets[flute] = cut->tool.runout * cut->flute_turns[flute].x;
    }
    const double helix_lag = 2 * cut->depth * tan(cut->tool.helix) / cut->tool.diameter;
    for (size_t slice = 0; slice < MILLING_SLICES; slice++) {
        cut->slice_turns[slice] = unit_at(helix_lag * ((double)slice + 0.5) / MILLING_SLICES);
    }
}

/* The surface was left by whichever earlier flute reached furthest: with runout, not the last. */
static double chip_thickness(const milling *cut, const engagement *met, size_t flute,
                             vector2 edge) {
    double thickness = INFINITY;
    size_t earlier = flute;
    for (size_t back = 0; back < cut->tool.flutes; back++) {
        earlier = (earlier ? earlier : cut->tool.flutes) - 1;
        const double gap = dot(met->advances[back], edge) + cut->flute_offsets[flute] -
                           cut->flute_offsets[earlier];
        thickness = MIN(thickness, gap);
    }
    return thickness;
}

static vector2 sum_over_edges(const milling *cut, const engagement *met, vector2 spindle) {
    const double height = cut->depth / MILLING_SLICES;
    vector2 force = {0};
    for (size_t flute = 0; flute < cut->tool.flutes; flute++) {
        const vector2 tip = turned(spindle, cut->flute_turns[flute]);
        for (size_t slice = 0; slice < MILLING_SLICES; slice++) {
            const vector2 edge = turned(tip, cut->slice_turns[slice]);
            const bool inside = dot(edge, met->wall) > met->least_reach;
            const double chip = inside ? chip_thickness(cut, met, flute, edge) : 0;
            if (chip > 0) {
                const double tangential = cut->tangential.cutting * chip + cut->tangential.edge;
                const double radial = cut->radial.cutting * chip + cut->radial.edge;
                force.x += height * (radial * edge.x + tangential * edge.y);
                force.y += height * (radial * edge.y - tangential * edge.x);
            }
        }
    }
    return force;
}

vector2 milling_force(const milling *cut, const tool_path *path, double time) {
    const path_point now = path_at(path, time);
    if (now.inside <= 0) {
        return (vector2){0};
    }
    const double width = cut->width * MIN(now.inside / cut->entry, 1);
    engagement met = {.least_reach = 1 - 2 * width / cut->tool.diameter};
    const double tooth_period = 1 / (cut->spindle_speed * (double)cut->tool.flutes);
    for (size_t back = 0; back < cut->tool.flutes; back++) {
        const vector2 then = path_at(path, time - (double)(back + 1) * tooth_period).position;
        met.advances[back] = (vector2){now.position.x - then.x, now.position.y - then.y};
    }
    const vector2 feed = met.advances[0];
    const double per_tooth = sqrt(dot(feed, feed));
    if (per_tooth == 0) {
        return (vector2){0};
    }
    /* Climb milling keeps the material on the right. */
    const double side = (cut->climb ? -1 : 1) / per_tooth;
    met.wall = (vector2){-feed.y * side, feed.x * side};
    return sum_over_edges(cut, &met, unit_at(-2 * M_PI * cut->spindle_speed * time));
}
