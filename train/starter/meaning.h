/* What a column holds, going by the names and units that controllers and dynamometers use. */
#ifndef KERF_STARTER_MEANING_H
#define KERF_STARTER_MEANING_H

#include "recording/recording.h"

typedef enum {
    ROLE_NONE,
    ROLE_CURRENT,
    ROLE_PHASE_U,
    ROLE_PHASE_V,
    ROLE_PHASE_W,
    ROLE_ANGLE, /* of the rotor */
    ROLE_MOTION,
    ROLE_FORCE,
    ROLE_COUNT
} role;

#define AXIS_LETTERS "xyz"
enum { UNNAMED_AXIS = 3, AXIS_SLOTS };

typedef struct {
    role role;
    size_t axis;      /* a place in AXIS_LETTERS, or UNNAMED_AXIS */
    bool is_numbered; /* the axis goes by a number, and the first is taken to be x */
    bool is_position;
    bool is_commanded;
    bool is_electrical; /* an angle that turns once in each period of the current */
    int merit;          /* above 0; of two columns for one role, the higher is the better */
} meaning;

meaning meaning_of(const column *heading);

#endif
