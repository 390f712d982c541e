#include "simulate/path.h"

#include "base/job.h"

#include <math.h>

static vector2 ahead(vector2 from, vector2 heading, double distance) {
    return (vector2){from.x + heading.x * distance, from.y + heading.y * distance};
}

static tool_path empty_path(path_pace pace) {
    return (tool_path){.pace = pace, .duration = 2 * pace.rest};
}

static void add_move(tool_path *path, path_move move) {
    const double acceleration = path->pace.acceleration;
    move.speed = fmin(path->pace.feed, sqrt(acceleration * move.length));
    if (move.curvature != 0) {
        move.speed = fmin(move.speed, sqrt(acceleration / fabs(move.curvature)));
    }
    move.duration = move.length / move.speed + move.speed / acceleration;
    move.start_time = path->duration - path->pace.rest;
    move.start_distance = path->length;
    path->duration += move.duration;
    path->length += move.length;
    APPEND(path->moves, path->move_count) = move;
}

tool_path path_circle(double radius, bool clockwise, path_pace pace) {
    const double turn = clockwise ? -1 : 1;
    const double circumference = 2 * M_PI * radius;
    tool_path path = empty_path(pace);
    add_move(&path, (path_move){.start = {radius, -turn * pace.lead},
                                .heading = {0, turn},
                                .length = circumference + 2 * pace.lead,
                                .arc_from = pace.lead,
                                .arc_length = circumference,
                                .curvature = turn / radius});
    return path;
}

tool_path path_through(const vector2 *points, size_t count, path_pace pace) {
    tool_path path = empty_path(pace);
    for (size_t i = 1; i < count; i++) {
        const vector2 span = {points[i].x - points[i - 1].x, points[i].y - points[i - 1].y};
        const double length = hypot(span.x, span.y);
        const vector2 heading = {span.x / length, span.y / length};
        const double before = i == 1 ? pace.lead : 0;
        const double after = i == count - 1 ? pace.lead : 0;
        add_move(&path, (path_move){.start = ahead(points[i - 1], heading, -before),
                                    .heading = heading,
                                    .length = before + length + after});
    }
    return path;
}

static const path_move *move_at(const tool_path *path, double time) {
    size_t low = 0;
    size_t high = path->move_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (path->moves[middle].start_time <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &path->moves[low];
}

static double distance_into(const path_move *move, double acceleration, double time) {
    const double ramp = move->speed / acceleration;
    const double gone = MAX(time - move->start_time, 0);
    const double left = MAX(move->duration - gone, 0);
    if (gone < ramp) {
        return acceleration * gone * gone / 2;
    }
    if (left < ramp) {
        return move->length - acceleration * left * left / 2;
    }
    return move->speed * (gone - ramp / 2);
}

static vector2 point_on(const path_move *move, double distance) {
    if (move->curvature == 0 || distance <= move->arc_from) {
        return ahead(move->start, move->heading, distance);
    }
    const double on_arc = MIN(distance - move->arc_from, move->arc_length);
    const double beyond = distance - move->arc_from - on_arc;
    const double sine = sin(on_arc * move->curvature);
    const double cosine = cos(on_arc * move->curvature);
    const double forward = move->arc_from + sine / move->curvature + beyond * cosine;
    const double sideways = (1 - cosine) / move->curvature + beyond * sine;
    const vector2 left = {-move->heading.y, move->heading.x};
    return ahead(ahead(move->start, move->heading, forward), left, sideways);
}

path_point path_at(const tool_path *path, double time) {
    const path_move *move = move_at(path, time);
    const double into = distance_into(move, path->pace.acceleration, time);
    const double along = move->start_distance + into;
    return (path_point){point_on(move, into), MIN(along, path->length - along) - path->pace.lead};
}
