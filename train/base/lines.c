#include "base/lines.h"

#include "base/file.h"

char *lines_read_all(const char *path, size_t most_bytes) {
    return file_read(path, most_bytes).bytes;
}
