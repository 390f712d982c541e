#include "signal/units.h"

#include "base/text.h"

#include <math.h>

typedef struct {
    const char *name;
    const char *base;
    double in_base;
} unit;

static const unit units[] = {
    {"s", "s", 1},     {"sec", "s", 1},     {"second", "s", 1}, {"seconds", "s", 1},
    {"ms", "s", 1e-3}, {"msec", "s", 1e-3}, {"us", "s", 1e-6},  {"\u00B5s", "s", 1e-6},
    {"ns", "s", 1e-9}, {"min", "s", 60},
};

static const unit *find_unit(const char *name) {
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (text_matches(units[i].name, name)) {
            return &units[i];
        }
    }
    return NULL;
}

double unit_factor(const char *from, const char *to) {
    if (!from[0] || !to[0] || text_matches(from, to)) {
        return 1;
    }
    const unit *given = find_unit(from);
    const unit *wanted = find_unit(to);
    if (!given || !wanted || !text_matches(given->base, wanted->base)) {
        return NAN;
    }
    return given->in_base / wanted->in_base;
}
