/* A first config for some recordings, with its guesses marked. */
#ifndef KERF_STARTER_STARTER_H
#define KERF_STARTER_STARTER_H

#include <stddef.h>

/* YAML for a file at `config_path`. Warns where it leaves something to fill in. */
const char *starter_config(const char *const *paths, size_t count, const char *config_path);

#endif
