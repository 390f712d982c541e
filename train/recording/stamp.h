/* Dates and times of day, as text. */
#ifndef KERF_RECORDING_STAMP_H
#define KERF_RECORDING_STAMP_H

#include "base/job.h"

typedef enum { DAY_FIRST, MONTH_FIRST, DATE_ORDER_COUNT } date_order;

#define NO_DAY INT64_MIN

typedef struct {
    bool has_date;
    bool has_clock;
    bool lacks_hours;              /* 30:00.1, as a spreadsheet shortens a time */
    int64_t day[DATE_ORDER_COUNT]; /* a running count, as each order reads it; or NO_DAY */
    int64_t second;                /* of that day; in UTC where a zone is given */
    int64_t nanosecond;
} stamp;

/* Whether all of `text` is a date, a time or both: 2026-12-21T09:30:00.125+01:00,
 * 21.12.2026 09:30:00,125, 12/21/2026 9:30:00 AM, 21-Dec-2026. */
bool stamp_parse(const char *text, size_t length, stamp *parsed);

#endif
