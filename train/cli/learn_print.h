/* What `kerf learn` prints. */
#ifndef KERF_CLI_LEARN_PRINT_H
#define KERF_CLI_LEARN_PRINT_H

#include "store/law.h"

typedef struct {
    cut_pair pair;
    size_t added, already_known, removed;
    force_law before, after; /* of no cuts, where there is none */
} lesson;

void print_lesson(const lesson *learnt, bool as_json);
void print_stored_cuts(stored_cuts cuts, bool as_json);

#endif
