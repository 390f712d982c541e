/* Optional libraries, loaded when their format comes up. HDF5 brings some thirty others with it,
 * which would slow every start of the program. */
#ifndef KERF_RECORDING_LIBRARY_H
#define KERF_RECORDING_LIBRARY_H

#include "base/job.h"

/* After expansion, since a header may map a name to one with a version. */
#define LIBRARY_NAME(name) #name

/* For a list of symbols: a member of a struct of pointers, and its value from `library`. */
#define LIBRARY_MEMBER(name) __typeof__(name) *(name);
#define LIBRARY_VALUE(name)                                                                        \
    .name = __extension__(__typeof__(name) *) library_symbol(library, LIBRARY_NAME(name)),

/* `path` is the recording that needs it. The library stays loaded. */
void *library_load(const char *path, const char *soname, const char *package);
void *library_symbol(void *library, const char *name);

/* These libraries trust a file's insides, so damage can crash them or hold them in a loop. Until
 * the ticket is released, either ends the program with status 1 and names the file. */
void *library_guard(const char *path, size_t file_bytes);

/* For a build that was made without the library. */
_Noreturn void library_refuse(const char *path, const char *kind, const char *package);

#endif
