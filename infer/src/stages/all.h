/* One file for each row of KERF_STAGES. */
#ifndef KERF_STAGES_ALL_H
#define KERF_STAGES_ALL_H

#include "band.h"
#include "dense.h"
#include "echo.h"
#include "guard.h"
#include "highpass.h"
#include "lag.h"
#include "limit.h"
#include "mix.h"
#include "norm.h"
#include "park.h"
#include "piecewise.h"
#include "power.h"
#include "presliding.h"
#include "product.h"
#include "profile.h"
#include "range.h"
#include "state_space.h"
#include "sugeno.h"

#endif
