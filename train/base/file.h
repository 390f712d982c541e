/* The files that a command reads, and paths. */
#ifndef KERF_BASE_FILE_H
#define KERF_BASE_FILE_H

#include "base/text.h"

#include <stdio.h>
#include <sys/stat.h>

/* Opens a file until the scope ends; "-" is stdin. From then on no output may replace it. */
FILE *file_open(const char *path);

/* All of a file's bytes. One of over `most_bytes` is refused. */
buffer file_read(const char *path, size_t most_bytes);

/* Notes a file that some library opens by itself, so that no output may replace it. */
void file_protect(const char *path);

/* Whether it was opened or protected, under whatever name. */
bool file_is_input(const char *path);

/* Whether stdout leads to this file or pipe. A terminal or /dev/null, which anything may share,
 * does not count. */
bool file_is_stdout(const struct stat *file);

/* `path` as seen from the folder that holds `anchor`; an absolute path stays as it is. */
const char *path_beside(const char *anchor, const char *path);

/* The part after the last slash. */
const char *path_name(const char *path);

#endif
