/* What the readers of a mill's and a lathe's YAML file share. */
#ifndef KERF_SIMULATE_SETTINGS_H
#define KERF_SIMULATE_SETTINGS_H

#include "config/node.h"
#include "simulate/shop_units.h"

/* Each fails unless the number lies in the range. The bounds keep every product finite. */
double number_within(const node *value, double least, double most);
double setting(const node *map, const char *key, double least, double most);
double setting_or(const node *map, const char *key, double otherwise, double least, double most);

/* The entry of `cuts` with this name, or the first for NULL. */
const node *chosen_cut(const node *cuts, const char *name);

#endif
