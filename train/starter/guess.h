/* Which files belong together, and which of their columns make axes and forces. */
#ifndef KERF_STARTER_GUESS_H
#define KERF_STARTER_GUESS_H

#include "base/indices.h"
#include "starter/meaning.h"

/* One recording. The two paths are the same pointer where one file holds it all, and one of them is
 * NULL where a file has no partner. */
typedef struct {
    const char *drive;
    const char *force;
} take;

take *guess_takes(const char *const *paths, size_t path_count, const char *format,
                  size_t *take_count);

typedef struct {
    size_t column;
    meaning is; /* ROLE_NONE where no column was found */
} pick;

typedef struct {
    char letter;
    pick of[ROLE_COUNT]; /* only those that it uses: a current, or else two or three phases */
} axis_guess;

typedef struct {
    char letter; /* of the axis along which it lies, or 0 */
    size_t column;
} force_guess;

typedef struct {
    axis_guess axes[AXIS_SLOTS]; /* an axis may lack columns */
    size_t axis_count;
    indices inputs;
    force_guess *forces;
    size_t force_count;
} signal_guess;

signal_guess guess_signals(const recording *drive, const recording *force);

/* Whether a file looks like one row for each cut: short, with no clock, and with a force. */
bool guess_is_table(const char *path, const char *format);

/* Such a table has plain inputs and no axes. */
signal_guess guess_table(const recording *table);

#endif
