#include "recording/bytes.h"

#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

static void unmap(void *handle) {
    const cursor *whole = handle;
    munmap((void *)whole->bytes, whole->end);
}

cursor bytes_map(const char *path) {
    struct stat file;
    if (strcmp(path, "-") == 0 || stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        fail("%s: a binary format cannot be read from a pipe; give the file's name", path);
    }
    const size_t size = (size_t)file.st_size;
    const void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fileno(file_open(path)), 0);
    if (bytes == MAP_FAILED) {
        fail("%s: cannot read it: %s", path, size ? strerror(errno) : "it is empty");
    }
    cursor *whole = NEW(cursor, 1);
    *whole = (cursor){path, bytes, .end = size};
    on_release(unmap, whole);
    if (size >= 2 && memcmp(bytes, "\x1F\x8B", 2) == 0) {
        fail("%s: is a binary format packed with gzip; unpack it", path);
    }
    return *whole;
}

void bytes_refuse(const cursor *at, const char *cause) {
    fail("%s: byte %zu: %s", at->path, at->at, cause);
}

const unsigned char *bytes_take(cursor *from, uint64_t size) {
    if (size > from->end - from->at) {
        fail("%s: byte %zu: the file is cut off or damaged: %ju bytes should follow, and %zu do",
             from->path, from->at, (uintmax_t)size, from->end - from->at);
    }
    from->at += size;
    return from->bytes + from->at - size;
}

uint64_t bytes_unsigned(cursor *from, size_t size) {
    const unsigned char *bytes = bytes_take(from, size);
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | bytes[from->is_big_endian ? i : size - 1 - i];
    }
    return value;
}

double bytes_number(cursor *from, stored_type type) {
    const union {
        uint64_t bits;
        double value;
    } wide = {bytes_unsigned(from, type.size)};
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)wide.bits};
    if (type.kind == STORED_FLOAT) {
        return type.size == sizeof(float) ? narrow.value : wide.value;
    }
    if (type.kind == STORED_UNSIGNED || type.size == 0) {
        return (double)wide.bits;
    }
    const uint64_t sign = (uint64_t)1 << (8 * type.size - 1);
    return (double)(int64_t)((wide.bits ^ sign) - sign);
}
