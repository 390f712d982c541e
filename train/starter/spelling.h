/* Names and paths as a config must spell them. */
#ifndef KERF_STARTER_SPELLING_H
#define KERF_STARTER_SPELLING_H

#include "base/indices.h"
#include "recording/recording.h"

/* Its name as a YAML scalar, or its number where the name would not pick it. */
const char *spell_column(const recording *file, size_t index);

/* The same, as a YAML list. */
const char *spell_columns(const recording *file, indices columns);

/* A YAML scalar that leads to `path` from the config's folder. An absolute path stays so. */
const char *spell_path(const char *path, const char *config_path);

#endif
