/* A trial's scores, as the commands print them. */
#ifndef KERF_CLI_SCORES_H
#define KERF_CLI_SCORES_H

#include "score/score.h"

void scores_print(const trial *of);
json_t *scores_json(const trial *of);

#endif
