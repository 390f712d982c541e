/* The files and console of the computer that runs the debugger or emulator. A call that fails
 * ends the program with a message and status 1. */
#ifndef KERF_CORTEX_M_SEMIHOST_H
#define KERF_CORTEX_M_SEMIHOST_H

#include <stddef.h>
#include <stdint.h>

typedef enum { HOST_READ = 1, HOST_WRITE = 5 } host_mode; /* "rb" and "wb" */

typedef struct {
    const char *name;
    uintptr_t handle;
} host_file;

host_file host_open(const char *name, host_mode mode);

/* Returns how many bytes it read: fewer than `size` only at the file's end. */
size_t host_read(host_file from, void *bytes, size_t size);
void host_write(host_file to, const void *bytes, size_t size);

/* Prints a line "name value". */
void host_report(const char *name, uint32_t value);

_Noreturn void host_fail(const char *subject, const char *cause);
_Noreturn void host_exit(int status);

#endif
