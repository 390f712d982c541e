/* The parts of a mill's YAML file. */
#ifndef KERF_SIMULATE_READ_MILL_H
#define KERF_SIMULATE_READ_MILL_H

#include "config/node.h"
#include "simulate/axis.h"
#include "simulate/milling.h"

/* `common` holds what all axes share: the cycle, the substeps and the friction factor. */
servo_axis read_axis(const node *map, servo_axis common);

tool_path read_path(const node *cut, double acceleration);
milling read_milling(const node *machine, const node *cut);

#endif
