#ifndef KERF_FIT_CROSSED_H
#define KERF_FIT_CROSSED_H

#include "signal/dataset.h"

/* Warns of each force that another axis's drive explains far better than its own: the dynamometer
 * is then mounted or wired another way round. */
void warn_of_crossed_axes(const dataset *data);

#endif
