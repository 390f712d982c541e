/* Nets built by hand, for tests of the runtime. */
#ifndef KERF_TESTS_NETS_H
#define KERF_TESTS_NETS_H

#include "base/random.h"
#include "freeze/runner.h"
#include "support/support.h"

/* A builder at 1 kHz whose inputs range over +-10. */
builder *net_with_inputs(size_t count);

/* Uniform within +-size, and exact as floats. */
double *random_weights(generator *random, size_t count, double size);

buffer net_bytes(const builder *from, indices outputs);

/* Two inputs, two outputs with their bands, and a stage of every kind. */
buffer net_with_every_stage(void);

/* Mends the checksum of bytes that a test has changed. */
void net_reseal(buffer bytes);

/* A state on one path, or NULL where this CPU lacks it. */
kerf_state *state_on_path(buffer bytes, kerf_path path);

#define FOR_EACH_PATH(state, bytes)                                                                \
    for (int path = KERF_PATH_PORTABLE; path <= KERF_PATH_NEON; path++)                            \
        for (kerf_state * (state) = state_on_path((bytes), (kerf_path)path); (state);              \
             (state) = NULL)

#endif
