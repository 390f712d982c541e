/* What a file format gives recording.c. A new one is a file here and a row in its table. */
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
    const char *(*place)(const void *rows);
    bool (*would_wait)(const void *rows);
    bool (*starts_anew)(const void *rows); /* NULL where the format marks no gaps */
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

extern const file_format csv_format;
extern const file_format dynoware_format;
extern const file_format edge_format;
extern const file_format halsampler_format;
extern const file_format hdf5_format;
extern const file_format lvm_format;
extern const file_format mat_format;
extern const file_format packed_format;
extern const file_format sinumerik_trace_format;
extern const file_format tdms_format;
extern const file_format tncscope_format;
extern const file_format twincat_format;

#endif
