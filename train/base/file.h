/* Whole files in, and safe writes out. */
#ifndef KERF_BASE_FILE_H
#define KERF_BASE_FILE_H

#include "base/text.h"

#include <stdio.h>

/* Opens a file until the scope ends; "-" is stdin. From then on no output may replace it. */
FILE *file_open(const char *path);

/* All of a file's bytes. One of over `most_bytes` is refused. */
buffer file_read(const char *path, size_t most_bytes);

/* Notes a file that some library opens by itself, so that no output may replace it. */
void file_protect(const char *path);

/* Written beside its place and renamed on commit: until then the old file stays whole. */
typedef struct output_file output_file;

/* NULL or "-" is stdout. */
output_file *output_open(const char *path);
FILE *output_stream(output_file *to);

/* Fails at once if a write has failed, so that a long job stops on a full disk or closed pipe. */
void output_check(output_file *to);
void output_commit(output_file *to);

/* Fails now if output_open() would: a long job calls it first. */
void output_check_writable(const char *path);

/* output_open(), one write, and output_commit(). */
void file_write(const char *path, const void *bytes, size_t size);

/* `path` as seen from the folder that holds `anchor`; an absolute path stays as it is. */
const char *path_beside(const char *anchor, const char *path);

/* The part after the last slash. */
const char *path_name(const char *path);

#endif
