#include "base/progress.h"

#include "base/printable.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { WIDTH = 80 };

void progress_show(const char *format, ...) {
    if (!isatty(STDERR_FILENO)) {
        return;
    }
    char line[WIDTH];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    fprintf(stderr, "\r%s\033[K\r", mask_controls(line));
}

void progress_clear(void) {
    progress_show("%s", "");
}
