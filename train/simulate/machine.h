/* A machine's YAML file. */
#ifndef KERF_SIMULATE_MACHINE_H
#define KERF_SIMULATE_MACHINE_H

#include "simulate/simulation.h"

/* Checks the whole file, and sets up the named cut, or the first for NULL.
 * `friction_factor` scales all friction. */
simulation machine_load(const char *path, const char *cut_name, double friction_factor);

#endif
