/* The units of a machine's file and of its recording, in the SI units of the models. */
#ifndef KERF_SIMULATE_SHOP_UNITS_H
#define KERF_SIMULATE_SHOP_UNITS_H

#include <math.h>

#define MM 1e-3
#define MICRON 1e-6
#define MM_PER_MINUTE (MM / 60)
#define RPM (M_PI / 30)

#endif
