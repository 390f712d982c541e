/* The models that are ranked against each other. */
#ifndef KERF_RANK_CONTENDERS_H
#define KERF_RANK_CONTENDERS_H

#include "signal/picker.h"

#define LINEAR_CONTENDER "linear"

typedef struct {
    const char *name;
    const node *model;
} contender;

typedef struct {
    contender *items;
    size_t count;
} contender_list;

/* Those that apply to such recordings, simplest first; then the config's own model, as "config",
 * or a calibration under its kind's name. */
contender_list contenders_for(const layout *recordings);

bool contenders_are_alike(const contender *a, const contender *b);

#endif
