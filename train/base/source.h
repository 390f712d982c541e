/* The bytes of a file or a pipe as they arrive, unpacked where they are gzip. For base/lines.c. */
#ifndef KERF_BASE_SOURCE_H
#define KERF_BASE_SOURCE_H

#include "base/job.h"

enum { MOST_UNPACKED_GIB = 16 };

/* The file is closed when the scope ends. */
typedef struct byte_source byte_source;

/* "-" is stdin. `path` must last as long as the source. */
byte_source *source_open(const char *path);

/* Whether reading could wait, as it does on a pipe. */
bool source_can_wait(const byte_source *from);

/* Waits for one byte at least. Returns 0 at the end, and where the rest cannot be unpacked. */
size_t source_read(byte_source *from, char *to, size_t room);

/* After source_read() has returned 0: why it stopped early, or NULL. */
const char *source_fault(const byte_source *from);

#endif
