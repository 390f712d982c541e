/* Text files as UTF-8 lines, whatever their encoding and line ends. */
#ifndef KERF_BASE_LINES_H
#define KERF_BASE_LINES_H

#include <stddef.h>

/* A whole file as UTF-8 with LF line ends. One of over `most_bytes` is refused. */
char *lines_read_all(const char *path, size_t most_bytes);

#endif
