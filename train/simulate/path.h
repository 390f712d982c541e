/* The commanded path in the plane of two axes: its shape, and its feed against time. */
#ifndef KERF_SIMULATE_PATH_H
#define KERF_SIMULATE_PATH_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double x;
    double y;
} vector2;

typedef struct {
    double feed;         /* m/s */
    double acceleration; /* m/s^2 */
    double lead;         /* m in air, along the tangent, at each end */
    double rest;         /* s at each end */
} path_pace;

/* From one stop to the next: a straight run, an optional arc, and a straight run again. */
typedef struct {
    vector2 start;
    vector2 heading;
    double length;     /* m, in all */
    double arc_from;   /* m into the move */
    double arc_length; /* m */
    double curvature;  /* 1/m, positive to the left */
    double speed;      /* m/s, at the top of its trapezoid */
    double start_time;
    double duration;
    double start_distance;
} path_move;

typedef struct {
    path_pace pace;
    path_move *moves;
    size_t move_count;
    double length;   /* m, with both leads */
    double duration; /* s, with both rests */
} tool_path;

typedef struct {
    vector2 position;
    double inside; /* m along the path to the material's nearer end; negative in air */
} path_point;

/* A full turn about the origin, from its point on +x. */
tool_path path_circle(double radius, bool clockwise, path_pace pace);

/* Through two or more points, no two neighbours alike, with an exact stop at each corner. */
tool_path path_through(const vector2 *points, size_t count, path_pace pace);

/* Before its start and after its end, the path stands still. */
path_point path_at(const tool_path *path, double time);

#endif
