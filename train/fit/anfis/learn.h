/* Fits a design, on as many of the rows as it needs. */
#ifndef KERF_FIT_ANFIS_LEARN_H
#define KERF_FIT_ANFIS_LEARN_H

#include "fit/anfis/model.h"

/* Up to here, steps are cheap, and one held-out part is too small to trust. */
enum { FEW_ANFIS_ROWS = 1000 };

/* The mean absolute error of short fits on rows that they did not see, in deviations. */
double anfis_trial(const fit_job *job, const examples *seen, anfis_design design);

/* The full fit, stopped early by held-out rows. */
anfis anfis_learn(const fit_job *job, const examples *seen, anfis_design design);

#endif
