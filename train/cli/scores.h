/* A trial's scores, as the commands print them. */
#ifndef KERF_CLI_SCORES_H
#define KERF_CLI_SCORES_H

#include "score/score.h"

void scores_print(const trial *of);
json_t *scores_json(const trial *of);

/* `name [unit]`, or the name alone. */
const char *scores_output_label(const trial *of, size_t output);

/* "-" where the share is not finite. */
const char *scores_percent(double share);

#endif
