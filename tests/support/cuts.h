/* A small recording whose force is known in closed form. */
#ifndef KERF_TESTS_CUTS_H
#define KERF_TESTS_CUTS_H

#include "support/support.h"

/* One axis that swings once a second against Coulomb and viscous friction and a rippling force:
 *     F = 100 iq - 30 sign(v) - 0.05 v
 * Its columns are t [s], iq [A], v [mm/min], x [mm] and F [N]. */
const char *write_swing(const char *name, double rate_hz, size_t rows, double ripple_hz);

/* A config for such recordings, with more lines added. */
const char *write_swing_config(const char *name, const char *more);

/* Writes a.csv, b.csv and the config swing.yaml, and trains swing.kerf on the first. */
void train_swing(const char *model);

/* A column of CSV text with a header, by its 0-based place. */
double *csv_column(const char *text, size_t column, size_t *count);

#endif
