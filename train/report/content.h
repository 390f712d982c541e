/* All that the page shows, as the JSON that page/types.d.ts describes. */
#ifndef KERF_REPORT_CONTENT_H
#define KERF_REPORT_CONTENT_H

#include "report/report.h"

json_t *content_json(const char *title, const report_entry *entries, size_t count);

#endif
