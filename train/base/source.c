#include "base/source.h"

#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef KERF_HAS_ZLIB
#include <zlib.h>
#endif

enum { INPUT_BYTES = 1 << 16 };

static const unsigned char gzip_signature[] = {0x1F, 0x8B};

struct byte_source {
    const char *path;
    int descriptor;
    bool is_regular;
    bool is_started;
    bool is_gzip;
    const char *fault;
    unsigned char input[INPUT_BYTES];
    unsigned char *next; /* the bytes of `input` that are not yet used */
    size_t left;
#ifdef KERF_HAS_ZLIB
    z_stream stream;
    bool is_in_member;
    uint64_t unpacked_bytes;
#endif
};

static size_t read_some(const byte_source *from, void *to, size_t room) {
    ssize_t size = 0;
    do {
        size = read(from->descriptor, to, room);
    } while (size < 0 && errno == EINTR);
    if (size < 0) {
        fail("%s: cannot read it: %s", from->path, strerror(errno));
    }
    return (size_t)size;
}

static bool refill(byte_source *from) {
    from->next = from->input;
    from->left = read_some(from, from->input, INPUT_BYTES);
    return from->left > 0;
}

#ifdef KERF_HAS_ZLIB
static void end_stream(void *stream) {
    inflateEnd(stream);
}

/* Passes over the zeros that may pad a member. False where no other follows. */
static bool begin_member(byte_source *from) {
    for (; from->left || refill(from); from->next++, from->left--) {
        if (*from->next) {
            enum { GZIP_WRAPPER = 16 };
            inflateEnd(&from->stream);
            if (inflateInit2(&from->stream, MAX_WBITS + GZIP_WRAPPER) != Z_OK) {
                fail("%s: there is no memory to unpack it", from->path);
            }
            from->is_in_member = true;
            return true;
        }
    }
    return false;
}

static size_t unpack(byte_source *from, char *to, size_t room) {
    z_stream *stream = &from->stream;
    stream->next_out = (Bytef *)to;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room && !from->fault &&
           (from->is_in_member || begin_member(from))) {
        stream->next_in = from->next;
        stream->avail_in = (uInt)from->left;
        const int status = inflate(stream, Z_SYNC_FLUSH);
        from->next = stream->next_in;
        from->left = stream->avail_in;
        if (status == Z_STREAM_END) {
            from->is_in_member = false;
        } else if (status == Z_BUF_ERROR) {
            from->fault = refill(from) ? NULL : "the gzip data is cut off here";
        } else if (status != Z_OK) {
            from->fault = "the gzip data is damaged, here or further up";
        }
    }
    from->unpacked_bytes += room - stream->avail_out;
    if (from->unpacked_bytes > (uint64_t)MOST_UNPACKED_GIB << 30) {
        fail("%s: unpacks to more than the limit of %d GiB", from->path, MOST_UNPACKED_GIB);
    }
    return room - stream->avail_out;
}
#else
#define unpack(from, to, room)                                                                     \
    (fail("%s: is packed with gzip, and this kerf was built without zlib; unpack it, or install "  \
          "zlib1g-dev and build again",                                                            \
          (from)->path),                                                                           \
     0)
#endif

byte_source *source_open(const char *path) {
    byte_source *from = NEW(byte_source, 1);
    from->path = path;
    from->descriptor = fileno(file_open(path));
    struct stat file;
    from->is_regular = fstat(from->descriptor, &file) == 0 && S_ISREG(file.st_mode);
#ifdef KERF_HAS_ZLIB
    on_release(end_stream, &from->stream);
#endif
    return from;
}

bool source_can_wait(const byte_source *from) {
    return !from->is_regular;
}

size_t source_read(byte_source *from, char *to, size_t room) {
    if (!from->is_started) {
        from->is_started = true;
        if (!refill(from)) {
            return 0;
        }
        if (from->left == 1 && from->input[0] == gzip_signature[0]) {
            from->left += read_some(from, from->input + 1, INPUT_BYTES - 1);
        }
        from->is_gzip = memcmp(from->input, gzip_signature, sizeof gzip_signature) == 0;
    }
    if (from->is_gzip) {
        return unpack(from, to, room);
    }
    if (!from->left) {
        return read_some(from, to, room);
    }
    const size_t size = MIN(from->left, room);
    memcpy(to, from->next, size);
    from->next += size;
    from->left -= size;
    return size;
}

const char *source_fault(const byte_source *from) {
    return from->fault;
}
