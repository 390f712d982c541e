/* The step, compiled once for each instruction set that this build's CPUs may have. */
#ifndef KERF_PATHS_PATHS_H
#define KERF_PATHS_PATHS_H

#include "kerf.h"

#if defined(__GNUC__) && defined(__SSE2__)
#define KERF_HAS_X86_PATHS
#elif defined(__GNUC__) && defined(__aarch64__) && defined(__ARM_NEON)
#define KERF_HAS_NEON_PATH
#endif

typedef kerf_flags step_function(kerf_state *state, const float *inputs, float *outputs);
step_function kerf_step_portable, kerf_step_sse2, kerf_step_avx2, kerf_step_avx512, kerf_step_neon;

/* NULL where this CPU or this build lacks the path. */
step_function *kerf_step_on(kerf_path path);

#endif
