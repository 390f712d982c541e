/* What a column's heading says: its name, its unit, and whether it is time. */
#ifndef KERF_RECORDING_HEADING_H
#define KERF_RECORDING_HEADING_H

#include "recording/recording.h"

/* Splits `name [unit]` or `name (unit)`. An index or address, as in `pos[0]` and `iq [u1; 2]`,
 * stays in the name. So does the unit of `time_ms` or `Zeit/s`, which is also given as the unit. */
column heading_split(const char *text);

/* A cell of a row of units, without any brackets. */
const char *heading_bare_unit(const char *text);

/* Whether the text is in brackets or is one of the units usual at a machine tool. */
bool heading_is_unit(const char *text);

/* "s". A column whose unit is this very string holds clock times, whatever its name. */
extern const char heading_stamp_unit[];

typedef enum {
    UNLIKE_TIME,
    TIMED_BY_UNIT,
    STAMPED,
    NAMED_TIME,
    NAMED_TIME_WITH_UNIT
} time_likeness;
time_likeness heading_time_likeness(const column *heading, bool is_first);

#endif
