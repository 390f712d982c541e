/* Which files belong together, and which of their columns make axes and forces. */
#ifndef KERF_STARTER_GUESS_H
#define KERF_STARTER_GUESS_H

#include "starter/meaning.h"

/* One recording. The two paths are the same pointer where one file holds it all, and one of them is
 * NULL where a file has no partner. */
typedef struct {
    const char *drive;
    const char *force;
} take;

take *guess_takes(const char *const *paths, size_t path_count, size_t *take_count);

typedef struct {
    size_t column;
    meaning is; /* ROLE_NONE where no column was found */
} pick;

typedef struct {
    char letter;
    pick current;
    pick motion;
} axis_guess;

typedef struct {
    char letter; /* of the axis along which it lies, or 0 */
    size_t column;
} force_guess;

typedef struct {
    axis_guess axes[AXIS_SLOTS]; /* at least one, though it may lack columns */
    size_t axis_count;
    force_guess *forces;
    size_t force_count;
} signal_guess;

signal_guess guess_signals(const recording *drive, const recording *force);

#endif
