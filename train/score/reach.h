/* How far the samples given to a net reach beyond the ranges that it was trained on. */
#ifndef KERF_SCORE_REACH_H
#define KERF_SCORE_REACH_H

#include "base/job.h"
#include "kerf.h"

typedef struct {
    kerf_channel trained;
    float low; /* of the finite samples */
    float high;
    size_t rows_outside;
} input_reach;

typedef struct {
    input_reach *inputs;
    size_t input_count;
    size_t rows;
    size_t rows_flagged; /* as out of range */
} net_reach;

net_reach reach_new(const kerf_net *net);

/* Takes one step's inputs, and the flags that it returned. */
void reach_add(net_reach *to, const float *inputs, kerf_flags flags);

#endif
