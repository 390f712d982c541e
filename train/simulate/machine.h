/* A machine's YAML file. */
#ifndef KERF_SIMULATE_MACHINE_H
#define KERF_SIMULATE_MACHINE_H

#include "config/node.h"
#include "simulate/lathe.h"
#include "simulate/mill.h"

const node *machine_read(const char *path);
bool machine_is_lathe(const node *machine);

/* Each checks the whole file, and sets up the named cut, or the first for NULL.
 * `friction_factor` scales all friction. */
mill machine_mill(const node *machine, const char *cut_name, double friction_factor);
lathe machine_lathe(const node *machine, const char *cut_name, double friction_factor);

#endif
