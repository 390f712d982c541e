#include "paths.h"

#ifdef KERF_HAS_X86_PATHS
#define KERF_AVX2
#define STEP kerf_step_avx2
#include "step.h"
#endif
