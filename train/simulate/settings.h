/* The parts of a machine's YAML file, from shop units to SI units. */
#ifndef KERF_SIMULATE_SETTINGS_H
#define KERF_SIMULATE_SETTINGS_H

#include "config/node.h"
#include "simulate/axis.h"
#include "simulate/milling.h"

#include <math.h>

#define MM 1e-3
#define MICRON 1e-6
#define MM_PER_MINUTE (MM / 60)
#define RPM (M_PI / 30)

/* Each fails unless the number lies in the range. The bounds keep every product finite. */
double number_within(const node *value, double least, double most);
double setting(const node *map, const char *key, double least, double most);
double setting_or(const node *map, const char *key, double otherwise, double least, double most);

/* `common` holds what all axes share: the cycle, the substeps and the friction factor. */
servo_axis read_axis(const node *map, servo_axis common);

tool_path read_path(const node *cut, double acceleration);
milling read_milling(const node *machine, const node *cut);

#endif
