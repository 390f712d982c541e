/* One line on stderr that is rewritten in place. Nothing is shown unless stderr is a terminal. */
#ifndef KERF_BASE_PROGRESS_H
#define KERF_BASE_PROGRESS_H

#include "base/job.h"

void progress_show(const char *format, ...) PRINTF_LIKE(1, 2);
void progress_clear(void);

#endif
