#include "paths.h"

#ifdef KERF_HAS_X86_PATHS
#define KERF_AVX512
#define STEP kerf_step_avx512
#include "step.h"
#endif
