/* A net with its notes: how it was made, and how it reads a recording. */
#ifndef KERF_FREEZE_FROZEN_H
#define KERF_FREEZE_FROZEN_H

#include "base/json.h"
#include "freeze/runner.h"

typedef struct {
    const char *path;
    buffer bytes;
    kerf_net net;
    json_t *notes;
    layout *layout;
} frozen_net;

/* Whether a file is meant as a net, whole or not. */
bool frozen_is_net(const char *path);

frozen_net frozen_read(const char *path);
frozen_net frozen_open(buffer bytes, const char *path);

/* The notes that every net has. The caller may add its own. */
json_t *frozen_plain_notes(const char *kind, const char *summary, const char *config_text);

/* The same, with what a trained net knows of its recordings. */
json_t *frozen_notes(const dataset *trained_on, const char *kind, const char *summary);

/* A text of the notes, such as "kind" or "summary"; "" where there is none. */
const char *frozen_note(const frozen_net *from, const char *key);

bool frozen_was_trained_on(const frozen_net *net, const dataset_file *file);

#endif
