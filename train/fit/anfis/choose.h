/* Settles, by held-out error, whatever the config leaves open: inputs, rules and decay. */
#ifndef KERF_FIT_ANFIS_CHOOSE_H
#define KERF_FIT_ANFIS_CHOOSE_H

#include "fit/anfis/model.h"

/* Fails, with the way out, where the config asks for too large a system. */
anfis_design anfis_choose(const fit_job *job, const examples *seen);

#endif
