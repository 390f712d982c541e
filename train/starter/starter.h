/* A first config for some recordings, with its guesses marked. */
#ifndef KERF_STARTER_STARTER_H
#define KERF_STARTER_STARTER_H

#include <stddef.h>

/* YAML for a file at `config_path`. Warns where it leaves something to fill in.
 * `format` is that of all the files, or NULL to detect each. */
const char *starter_config(const char *const *paths, size_t count, const char *format,
                           const char *config_path);

#endif
