#include "simulate/read_mill.h"
#include "simulate/settings.h"

#include <math.h>

static const double furthest_mm = 1e5;

static vector2 read_point(const node *point) {
    if (node_length(point) != 2) {
        node_fail(point, "a point of the %s must be [x, y], in mm", point->key);
    }
    return (vector2){number_within(node_item(point, 0), -furthest_mm, furthest_mm) * MM,
                     number_within(node_item(point, 1), -furthest_mm, furthest_mm) * MM};
}

static tool_path read_points(const node *list, path_pace pace) {
    const size_t count = node_length(list);
    vector2 *points = NEW(vector2, count);
    for (size_t i = 0; i < count; i++) {
        points[i] = read_point(node_item(list, i));
        if (i > 0 && hypot(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y) < 1e-9) {
            node_fail(node_item(list, i), "point %zu repeats the one before it", i + 1);
        }
    }
    return path_through(points, count, pace);
}

static tool_path read_circle(const node *map, path_pace pace) {
    node_allow(map, NAMES("radius", "direction"));
    const bool clockwise =
        node_choice_or_first(map, "direction", NAMES("counterclockwise", "clockwise")) == 1;
    return path_circle(setting(map, "radius", 0.01, furthest_mm) * MM, clockwise, pace);
}

tool_path read_path(const node *cut, double acceleration) {
    const path_pace pace = {
        .feed = setting(cut, "feed", 0.01, 1e5) * MM_PER_MINUTE,
        .acceleration = acceleration,
        .lead = setting_or(cut, "lead", 3, 0, furthest_mm) * MM,
        .rest = setting_or(cut, "rest", 0.3, 0, 600),
    };
    const node *line = node_get(cut, "line");
    const node *circle = node_get(cut, "circle");
    const node *polygon = node_get(cut, "polygon");
    if ((line != NULL) + (circle != NULL) + (polygon != NULL) != 1) {
        node_fail(cut, "cut %s needs exactly one of line, circle and polygon", cut->key);
    }
    if (line && node_length(line) != 2) {
        node_fail(line, "a line has two points: [[x, y], [x, y]]");
    }
    if (polygon && node_length(polygon) < 3) {
        node_fail(polygon, "a polygon has three or more points: [[x, y], [x, y], [x, y]]");
    }
    return circle ? read_circle(circle, pace) : read_points(line ? line : polygon, pace);
}

static end_mill read_tool(const node *map) {
    node_allow(map, NAMES("diameter", "flutes", "helix", "runout"));
    return (end_mill){
        .diameter = setting(map, "diameter", 0.01, 1e3) * MM,
        .flutes = node_whole(node_require(map, "flutes"), 1, MOST_FLUTES),
        .helix = setting_or(map, "helix", 30, 0, 70) * M_PI / 180,
        .runout = setting_or(map, "runout", 0, 0, 1e3) * MICRON,
    };
}

static force_law read_force_law(const node *map) {
    node_allow(map, NAMES("cutting", "edge"));
    return (force_law){.cutting = setting(map, "cutting", 0, 1e5) / (MM * MM),
                       .edge = setting_or(map, "edge", 0, 0, 1e4) / MM};
}

milling read_milling(const node *machine, const node *cut) {
    const node *material = node_require(machine, "material");
    node_allow(material, NAMES("tangential", "radial"));
    const node *tool = node_require(machine, "tool");
    milling process = {.tool = read_tool(tool)};
    const double diameter_mm = node_number(node_require(tool, "diameter"));
    process.tangential = read_force_law(node_require(material, "tangential"));
    process.radial = read_force_law(node_require(material, "radial"));
    process.spindle_speed = setting(cut, "spindle_speed", 1, 1e5) / 60;
    process.depth = setting(cut, "depth", 1e-3, 5 * diameter_mm) * MM;
    process.width = setting(cut, "width", 1e-3, diameter_mm) * MM;
    process.entry = setting_or(cut, "entry", diameter_mm / 4, 1e-3, furthest_mm) * MM;
    process.climb = node_choice_or_first(cut, "milling", NAMES("climb", "conventional")) == 0;
    milling_prepare(&process);
    return process;
}
