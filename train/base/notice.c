#include "base/notice.h"

#include "base/printable.h"
#include "base/progress.h"
#include "base/text.h"

#include <stdio.h>

void notice(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *message = printable_lines(text_vformat(format, values));
    va_end(values);
    progress_clear();
    fprintf(stderr, "kerf: %s\n", message);
}
