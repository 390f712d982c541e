#include "base/file.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

enum { MOST_INPUTS = 65536 };

/* The process's, since the files are. */
static struct {
    dev_t device;
    ino_t inode;
} inputs[MOST_INPUTS];
static size_t input_count;
static pthread_mutex_t inputs_lock = PTHREAD_MUTEX_INITIALIZER;

static bool is_listed(const struct stat *file) {
    for (size_t i = 0; i < input_count; i++) {
        if (inputs[i].device == file->st_dev && inputs[i].inode == file->st_ino) {
            return true;
        }
    }
    return false;
}

bool file_is_input(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && is_listed(&file);
}

bool file_is_stdout(const struct stat *file) {
    struct stat out;
    return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file->st_dev &&
           out.st_ino == file->st_ino && !S_ISCHR(out.st_mode);
}

static void protect(const char *path, const struct stat *file) {
    if (!S_ISREG(file->st_mode)) {
        return;
    }
    if (file_is_stdout(file)) {
        fail("%s: is an input of this command, and its standard output too", path);
    }
    pthread_mutex_lock(&inputs_lock);
    const bool has_room = input_count < MOST_INPUTS;
    if (has_room && !is_listed(file)) {
        inputs[input_count].device = file->st_dev;
        inputs[input_count++].inode = file->st_ino;
    }
    pthread_mutex_unlock(&inputs_lock);
    if (!has_room) {
        fail("%s: is over the limit of %d files for one command", path, MOST_INPUTS);
    }
}

void file_protect(const char *path) {
    struct stat file;
    if (stat(path, &file) == 0) {
        protect(path, &file);
    }
}

static void close_stream(void *stream) {
    fclose(stream);
}

FILE *file_open(const char *path) {
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (stream && stream != stdin) {
        on_release(close_stream, stream);
    }
    struct stat file;
    if (!stream || fstat(fileno(stream), &file) != 0) {
        fail("%s: cannot read it: %s", path, strerror(errno));
    }
    if (S_ISDIR(file.st_mode)) {
        fail("%s: is a folder, not a file", path);
    }
    protect(path, &file);
    return stream;
}

buffer file_read(const char *path, size_t most_bytes) {
    buffer contents = {0};
    buffer_append(&contents, "", 0);
    const scope reading = scope_begin();
    FILE *stream = file_open(path);
    char chunk[BUFSIZ];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        buffer_append(&contents, chunk, size);
        if (contents.size > most_bytes) {
            fail("%s: is larger than the limit of %zu bytes", path, most_bytes);
        }
    }
    if (ferror(stream)) {
        fail("%s: cannot read it: %s", path, strerror(errno));
    }
    scope_end(reading);
    return contents;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_beside(const char *anchor, const char *path) {
    const int folder_length = path[0] == '/' ? 0 : (int)(path_name(anchor) - anchor);
    return text_format("%.*s%s", folder_length, anchor, path);
}
