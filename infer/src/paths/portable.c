#define KERF_PORTABLE
#define STEP kerf_step_portable
#include "step.h"
