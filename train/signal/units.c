#include "signal/units.h"

#include "base/text.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_UNIT_BYTES = 48 };

typedef enum { TIME = 1, LENGTH, ANGLE, FORCE, TORQUE, CURRENT, VOLTAGE, POWER, SHARE } dimension;

static const struct {
    const char *spellings; /* each between bars; letter case does not count */
    dimension of;
    double in_si;
} units[] = {
    {"|s|sec|secs|second|seconds|sek|sekunden|", TIME, 1},
    {"|ms|msec|millisecond|milliseconds|", TIME, 1e-3},
    {"|us|\u00B5s|\u03BCs|usec|microsecond|microseconds|", TIME, 1e-6},
    {"|ns|", TIME, 1e-9},
    {"|min|minute|minutes|", TIME, 60},
    {"|m|", LENGTH, 1},
    {"|cm|", LENGTH, 1e-2},
    {"|mm|", LENGTH, 1e-3},
    {"|um|\u00B5m|\u03BCm|", LENGTH, 1e-6},
    {"|in|inch|inches|", LENGTH, 0.0254},
    {"|ft|", LENGTH, 0.3048},
    {"|rad|radian|radians|", ANGLE, 1},
    {"|deg|\u00B0|degree|degrees|grad|", ANGLE, M_PI / 180},
    {"|rev|r|u|turn|turns|", ANGLE, 2 * M_PI},
    {"|N|newton|newtons|", FORCE, 1},
    {"|daN|", FORCE, 10},
    {"|kN|", FORCE, 1e3},
    {"|kgf|kp|", FORCE, 9.80665},
    {"|lbf|lb|lbs|", FORCE, 4.4482216152605},
    {"|Nm|", TORQUE, 1},
    {"|mNm|Nmm|", TORQUE, 1e-3},
    {"|Ncm|", TORQUE, 1e-2},
    {"|kNm|", TORQUE, 1e3},
    {"|lbfin|inlbf|lbin|inlb|", TORQUE, 4.4482216152605 * 0.0254},
    {"|lbfft|ftlbf|lbft|ftlb|", TORQUE, 4.4482216152605 * 0.3048},
    {"|A|amp|amps|ampere|amperes|", CURRENT, 1},
    {"|mA|", CURRENT, 1e-3},
    {"|V|volt|volts|", VOLTAGE, 1},
    {"|mV|", VOLTAGE, 1e-3},
    {"|W|watt|watts|", POWER, 1},
    {"|kW|", POWER, 1e3},
    {"|%|percent|pct|", SHARE, 1e-2},
};

static const char *const abbreviations[][2] = {
    {"rpm", "rev/min"}, {"1/min", "rev/min"}, {"min-1", "rev/min"}, {"rps", "rev/s"},
    {"ipm", "in/min"},  {"ipr", "in/rev"},    {"sfm", "ft/min"}};

typedef struct {
    dimension of; /* 0 where unknown */
    double in_si;
} measure;

/* Nm and nm differ only in case, so an exact spelling comes first. */
static measure find_simple(const char *name) {
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < COUNT_OF(units); i++) {
            for (const char *at = units[i].spellings + 1; *at; at = strchr(at, '|') + 1) {
                const size_t length = strcspn(at, "|");
                const bool is_same =
                    length == strlen(name) && (pass ? strncasecmp : strncmp)(at, name, length) == 0;
                if (is_same) {
                    return (measure){units[i].of, units[i].in_si};
                }
            }
        }
    }
    return (measure){0};
}

typedef struct {
    char above[MOST_UNIT_BYTES];
    char below[MOST_UNIT_BYTES]; /* "" where it is no ratio */
} ratio;

static ratio split_ratio(const char *unit) {
    for (size_t i = 0; i < COUNT_OF(abbreviations); i++) {
        unit = text_matches(unit, abbreviations[i][0]) ? abbreviations[i][1] : unit;
    }
    ratio parts = {0};
    char *part = parts.above;
    for (size_t length = 0; *unit && length + 1 < MOST_UNIT_BYTES; unit++) {
        if (*unit == '/' && part == parts.above) {
            part = parts.below;
            length = 0;
        } else if (strncmp(unit, "\u00B7", 2) == 0) {
            unit++;
        } else if (!strchr(" *.-", *unit)) {
            part[length++] = *unit;
        }
    }
    return parts;
}

static double simple_factor(const char *from, const char *to) {
    const measure given = find_simple(from);
    const measure wanted = find_simple(to);
    if (!given.of || !wanted.of) {
        return text_matches(from, to) ? 1 : NAN;
    }
    return given.of == wanted.of ? given.in_si / wanted.in_si : NAN;
}

double unit_factor(const char *from, const char *to) {
    if (!from[0] || !to[0]) {
        return 1;
    }
    const ratio given = split_ratio(from);
    const ratio wanted = split_ratio(to);
    return simple_factor(given.above, wanted.above) / simple_factor(given.below, wanted.below);
}
