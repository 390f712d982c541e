#ifndef KERF_CONFIG_PHASES_H
#define KERF_CONFIG_PHASES_H

#include "config/config.h"

/* The phases that an entry under `columns` lists; NULL for any other entry, or for none. */
const node *phases_listed(const node *entry);

/* All of the rule but its parts. */
phase_rule phases_read(const node *entry);

#endif
