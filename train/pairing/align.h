/* Finds how a force file's clock stands to a drive file's. See docs/reference/pairing.md. */
#ifndef KERF_PAIRING_ALIGN_H
#define KERF_PAIRING_ALIGN_H

#include "config/config.h"
#include "pairing/fine.h"

/* `drive` starts with the config's inputs. `drift` is NAN to find it too. Says what it found, and
 * fails where the two do not match, or match in more than one way. */
clock_link align_clocks(const config *rules, const series *drive, const series *force,
                        double drift);

#endif
