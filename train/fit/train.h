/* From recordings to a frozen net. */
#ifndef KERF_FIT_TRAIN_H
#define KERF_FIT_TRAIN_H

#include "freeze/frozen.h"

/* Reads the config's training recordings, and refuses those that nothing could be learnt from. */
const dataset *train_load(const config *from);

/* Reads the same config's test recordings; there may be none. */
const dataset *train_load_test(const dataset *training);

/* `settings` is a config's `model`. */
frozen_net train_net(const dataset *data, const node *settings);

#endif
