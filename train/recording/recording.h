/* Recordings, read row by row. The format is found from the content. */
#ifndef KERF_RECORDING_RECORDING_H
#define KERF_RECORDING_RECORDING_H

#include "base/job.h"

typedef struct {
    const char *name; /* without its unit; the 1-based number, as text, where there is no header */
    const char *unit; /* "" where the file gives none */
} column;

/* The file is closed when the scope ends. */
typedef struct recording recording;

/* Reads up to the first row and, on a pipe, no further than it must. "-" is stdin. The format is
 * that of this name, whatever the content looks like; NULL detects it. */
recording *recording_open(const char *path, const char *format_name);

const char *recording_path(const recording *from);
const char *recording_format(const recording *from);
size_t recording_column_count(const recording *from);
const column *recording_column(const recording *from, size_t index);

#define NO_COLUMN SIZE_MAX

/* The column of this name: an exact match, else the only one in another letter case, else the one
 * with this 1-based number, else NO_COLUMN. Fails where two columns answer to the name. */
size_t recording_find(const recording *from, const char *name);

/* The column that the format, its name or its unit marks as time, or NO_COLUMN. */
size_t recording_time_column(const recording *from);

/* Moves to the next row; false at the end. Memory does not grow with the rows read. */
bool recording_next(recording *from);

/* Whether the file marks a gap just before the current row, whatever its time column shows. */
bool recording_starts_anew(const recording *from);

/* A cell of the current row. Empty is NAN; "nan" and "inf" are read as such; other text fails.
 * Cells that are never asked for may hold anything. */
double recording_number(recording *from, size_t index);

/* The same, but returns false where that would fail. */
bool recording_try_number(recording *from, size_t index, double *value);

/* A cell as text, valid until the next row. */
const char *recording_text(recording *from, size_t index);

/* The current row's place, as a message starts: "cuts/b.csv:412". Valid until the next row. */
const char *recording_place(const recording *from);

/* Whether recording_next() would have to wait for a pipe: the moment to flush one's answers. */
bool recording_would_wait(const recording *from);

#endif
