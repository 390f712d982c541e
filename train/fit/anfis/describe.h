/* A fitted system in words. */
#ifndef KERF_FIT_ANFIS_DESCRIBE_H
#define KERF_FIT_ANFIS_DESCRIBE_H

#include "fit/anfis/model.h"

/* Such as "16 rules on a grid of bell sets". */
const char *anfis_outline(const anfis_design *design);

/* Appends whole lines: the sets and the rules for one of the job's targets. */
void anfis_describe(buffer *to, const fit_job *job, const anfis *model, size_t target);

#endif
