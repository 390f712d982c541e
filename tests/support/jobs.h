/* A quick use of every command and every kind of output, for tests of what they must all do. */
#ifndef KERF_TESTS_JOBS_H
#define KERF_TESTS_JOBS_H

#include "support/support.h"

typedef struct {
    const char *words;  /* after "kerf", up to the output's name */
    const char *output; /* NULL where it writes no file of its choosing */
    const char *inputs; /* the files that it must not replace, parted by spaces */
    bool prints;        /* to stdout, when it is given its output */
} job;

/* Writes the inputs of all the jobs. The list ends with NULL words. */
const job *jobs_prepare(void);

/* The whole command, with `output` in the place of the usual one unless it is NULL. */
const char *job_command(const job *of, const char *output);

/* Changes whenever a file in the working folder comes, goes or changes. */
const char *folder_fingerprint(void);

#endif
