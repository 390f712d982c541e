/* One file for each row of KERF_STAGES. */
#ifndef KERF_STAGES_ALL_H
#define KERF_STAGES_ALL_H

#include "dense.h"
#include "highpass.h"
#include "lag.h"
#include "mix.h"
#include "norm.h"
#include "presliding.h"
#include "profile.h"
#include "state_space.h"
#include "sugeno.h"

#endif
