#ifndef KERF_BASE_NOTICE_H
#define KERF_BASE_NOTICE_H

#include "base/job.h"

/* One line on stderr, for what was done to a recording. */
void notice(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
