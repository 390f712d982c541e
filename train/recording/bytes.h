/* A binary file in memory, read through a cursor that cannot leave it. */
#ifndef KERF_RECORDING_BYTES_H
#define KERF_RECORDING_BYTES_H

#include "base/job.h"

typedef struct {
    const char *path;
    const unsigned char *bytes;
    size_t at;
    size_t end;
    bool is_big_endian;
} cursor;

typedef enum { STORED_SIGNED, STORED_UNSIGNED, STORED_FLOAT } stored_kind;

typedef struct {
    stored_kind kind;
    size_t size; /* in bytes: 1, 2, 4 or 8; 0 for what is no number */
} stored_type;

/* The whole file, until the scope ends. Fails on a pipe or a packed file. */
cursor bytes_map(const char *path);

/* These move on, and fail with the place where too few bytes are left. */
const unsigned char *bytes_take(cursor *from, uint64_t size);
uint64_t bytes_unsigned(cursor *from, size_t size);
double bytes_number(cursor *from, stored_type type);

_Noreturn void bytes_refuse(const cursor *at, const char *cause);

#endif
