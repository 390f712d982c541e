#include "score/reach.h"

#include <math.h>

net_reach reach_new(const kerf_net *net) {
    const net_reach made = {NEW(input_reach, net->input_count), .input_count = net->input_count};
    for (size_t i = 0; i < made.input_count; i++) {
        made.inputs[i] = (input_reach){kerf_net_input(net, i), INFINITY, -INFINITY, 0};
    }
    return made;
}

void reach_add(net_reach *to, const float *inputs, kerf_flags flags) {
    to->rows++;
    to->rows_flagged += (flags & KERF_OUT_OF_RANGE) != 0;
    for (size_t i = 0; i < to->input_count; i++) {
        input_reach *seen = &to->inputs[i];
        if (isfinite(inputs[i])) {
            seen->low = MIN(seen->low, inputs[i]);
            seen->high = MAX(seen->high, inputs[i]);
            seen->rows_outside += inputs[i] < seen->trained.low || inputs[i] > seen->trained.high;
        }
    }
}
