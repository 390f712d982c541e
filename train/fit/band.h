/* The 95 % band. Its shape comes from the fitted net's own errors. Its width is then raised by as
 * much as a second fit does worse on held-out rows than on its own. */
#ifndef KERF_FIT_BAND_H
#define KERF_FIT_BAND_H

#include "fit/estimator.h"

/* How much larger errors are on held-out rows than on fitted ones, for each target; at least 1.
 * Fits the job's settings again, in nets of its own. */
double *band_optimism(const fit_job *job);

/* Appends the band of each output, and returns those values. */
indices band_fit(const fit_job *job, indices outputs, const double *optimism);

#endif
