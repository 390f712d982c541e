/* The two halves of `kerf inspect`. */
#ifndef KERF_CLI_INSPECT_H
#define KERF_CLI_INSPECT_H

#include <stdbool.h>
#include <stddef.h>

void inspect_net(const char *path, bool as_json);
void inspect_recording(const char *path, const char *format_name, bool as_json);

/* "1 row", "2 rows". */
const char *inspect_counted(size_t count, const char *thing);

#endif
