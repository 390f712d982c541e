#include "paths.h"

#ifdef KERF_HAS_NEON_PATH
#define KERF_NEON
#define STEP kerf_step_neon
#include "step.h"
#endif
