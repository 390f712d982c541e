/* What a file format gives recording.c. A new one is a file here and a row in FORMATS. */
#ifndef KERF_RECORDING_FORMAT_H
#define KERF_RECORDING_FORMAT_H

#include "base/lines.h"
#include "recording/recording.h"

/* The functions behind those of recording.h with the same names. */
typedef struct {
    bool (*next)(void *rows);
    /* NULL, or why the cell is no number. */
    const char *(*number)(void *rows, size_t index, double *value);
    const char *(*text)(void *rows, size_t index);
    size_t (*line_number)(const void *rows); /* NULL where a row is no line of the file */
    bool (*would_wait)(const void *rows);    /* NULL where the file is read whole */
    bool (*starts_anew)(const void *rows);   /* NULL where the format marks no gaps */
} row_reader;

typedef struct {
    const column *columns;
    size_t column_count;
    const row_reader *reader;
    void *rows;
} opened_table;

/* Both functions get the file at its start. A binary format opens lines_path() by itself. */
typedef struct {
    const char *name;
    bool (*detect)(lines *file);
    opened_table (*open)(lines *file);
} file_format;

/* Each is defined in the file of its name. The first that recognises a file reads it, so those with
 * a signature lead, and the last takes any text. */
// clang-format off
#define FORMATS(X) \
    X(mat) \
    X(hdf5) \
    X(tdms) \
    X(packed) \
    X(edge) \
    X(dynoware) \
    X(tncscope) \
    X(twincat) \
    X(lvm) \
    X(sinumerik_trace) \
    X(halsampler) \
    X(csv)
// clang-format on

#define DECLARE_FORMAT(name) extern const file_format name##_format;
FORMATS(DECLARE_FORMAT)

#endif
