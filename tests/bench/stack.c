/* The deepest stack of a step over a whole cut, on each path of this CPU, found by painting. */
#include "freeze/frozen.h"
#include "signal/stream.h"

enum { PAINT = 0x5AC3A53C, PAINTED_WORDS = 1024 };

__attribute__((noinline)) static size_t painted_step(kerf_state *state, const float *inputs,
                                                     float *outputs) {
    volatile uint32_t *top = NULL;
#ifdef __x86_64__
    __asm__ volatile("mov %%rsp, %0" : "=r"(top) : : "memory");
#else
    __asm__ volatile("mov %0, sp" : "=r"(top) : : "memory");
#endif
    for (volatile uint32_t *word = top - PAINTED_WORDS; word < top; word++) {
        *word = PAINT;
    }
    kerf_step(state, inputs, outputs);
    const volatile uint32_t *deepest = top - PAINTED_WORDS;
    while (deepest < top && *deepest == PAINT) {
        deepest++;
    }
    return (size_t)(top - deepest) * sizeof *top;
}

static size_t deepest_stack(const frozen_net *frozen, const kerf_net *net, const char *cut) {
    kerf_state *state = runner_state(net);
    float *outputs = NEW(float, net->output_count);
    stream *rows = stream_open(frozen->layout, &(source){.path = cut});
    size_t deepest = 0;
    for (sample next; stream_next(rows, &next);) {
        const size_t bytes = painted_step(state, next.inputs, outputs);
        deepest = MAX(deepest, bytes);
    }
    return deepest;
}

int main(int count, char **arguments) {
    if (count != 3) {
        fail("usage: bench_stack NET FILE");
    }
    const frozen_net frozen = frozen_read(arguments[1]);
    for (int path = KERF_PATH_PORTABLE; path <= KERF_PATH_NEON; path++) {
        kerf_net net = frozen.net;
        if (kerf_net_use_path(&net, (kerf_path)path) == KERF_OK) {
            printf("%s %zu\n", kerf_path_name(net.path),
                   deepest_stack(&frozen, &net, arguments[2]));
        }
    }
    return 0;
}
