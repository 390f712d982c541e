/* Safe writes. A file is written beside its place and then renamed: until then the old one stays
 * whole. A device, a pipe or an open descriptor is written directly. */
#ifndef KERF_BASE_OUTPUT_H
#define KERF_BASE_OUTPUT_H

#include "base/text.h"

#include <stdio.h>

/* What is not committed when the scope ends is removed. */
typedef struct output_file output_file;

/* NULL, "-", or another name of what stdout leads to. */
bool output_is_stdout(const char *path);

/* Refuses an input (see file_open()), a read-only file, and a file that is an output already. */
output_file *output_open(const char *path);
FILE *output_stream(output_file *to);

/* Fails at once if a write has failed, so that a long job stops on a full disk or closed pipe. */
void output_check(output_file *to);
void output_commit(output_file *to);

/* Fails now if output_open() would: a long job calls it first. */
void output_check_writable(const char *path);

/* output_open(), one write, and output_commit(). */
void file_write(const char *path, const void *bytes, size_t size);

/* Fails unless all that was printed has reached stdout. */
void output_flush_stdout(void);

/* For main(). What is committed between these two takes its place in the second, once stdout is
 * written too. So a command that fails or is stopped, at whatever point, replaces no file. */
void outputs_begin(void);
void outputs_finish(void);

#endif
