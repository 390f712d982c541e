#include "paths.h"

#ifdef KERF_HAS_X86_PATHS
#define KERF_SSE2
#define STEP kerf_step_sse2
#include "step.h"
#endif
