/* What `run` and `eval` say of rows outside the training range. */
#ifndef KERF_CLI_EXTRAPOLATION_H
#define KERF_CLI_EXTRAPOLATION_H

#include "base/json.h"
#include "score/reach.h"

/* Which inputs, how far, what that means and what to do. Has no final newline. */
const char *extrapolation_text(const kerf_net *net, const net_reach *seen);

/* A list of the inputs that left their range. */
json_t *extrapolation_json(const net_reach *seen);

#endif
