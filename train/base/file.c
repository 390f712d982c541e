#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_PROTECTED_FILES = 65536, MOST_OPEN_OUTPUTS = 8 };

struct output_file {
    const char *path;      /* as the user gave it */
    const char *target;    /* with links followed */
    const char *temporary; /* NULL for stdout, a device or a pipe, and once committed */
    FILE *stream;
};

/* These two lists are the process's, since the files are, and since a signal handler reads one. */
static struct {
    dev_t device;
    ino_t inode;
} protected_files[MOST_PROTECTED_FILES];
static size_t protected_count;
static pthread_mutex_t protected_lock = PTHREAD_MUTEX_INITIALIZER;
static const char *volatile unfinished[MOST_OPEN_OUTPUTS];

static bool is_protected(const struct stat *file) {
    for (size_t i = 0; i < protected_count; i++) {
        if (protected_files[i].device == file->st_dev && protected_files[i].inode == file->st_ino) {
            return true;
        }
    }
    return false;
}

static void protect(const struct stat *file) {
    pthread_mutex_lock(&protected_lock);
    if (protected_count < MOST_PROTECTED_FILES && !is_protected(file)) {
        protected_files[protected_count].device = file->st_dev;
        protected_files[protected_count++].inode = file->st_ino;
    }
    pthread_mutex_unlock(&protected_lock);
}

void file_protect(const char *path) {
    struct stat file;
    if (stat(path, &file) == 0) {
        protect(&file);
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
    protect(&file);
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

static void remove_unfinished_and_die(int signal_number) {
    for (size_t i = 0; i < MOST_OPEN_OUTPUTS; i++) {
        if (unfinished[i]) {
            unlink(unfinished[i]);
        }
    }
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void replace_unfinished(const char *old, const char *new) {
    for (size_t i = 0; i < MOST_OPEN_OUTPUTS; i++) {
        if (unfinished[i] == old) {
            unfinished[i] = new;
            return;
        }
    }
}

static void remove_on_signal(const char *temporary) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    replace_unfinished(NULL, temporary);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        if (signal(signals[i], remove_unfinished_and_die) == SIG_IGN) {
            signal(signals[i], SIG_IGN);
        }
    }
}

static void discard(void *handle) {
    output_file *to = handle;
    if (to->stream && to->stream != stdout) {
        fclose(to->stream);
    }
    if (to->temporary) {
        unlink(to->temporary);
        replace_unfinished(to->temporary, NULL);
    }
}

static _Noreturn void fail_to_write(const output_file *to) {
    fail("%s: cannot write it: %s", to->path, strerror(errno));
}

static void refuse_input(const output_file *to) {
    struct stat file;
    if (stat(to->target, &file) == 0 && is_protected(&file)) {
        fail("%s: is an input of this command; write to another file", to->path);
    }
}

static const char *follow_links(const char *path) {
    char *resolved = realpath(path, NULL);
    if (resolved) {
        on_release(free, resolved);
    }
    return resolved ? resolved : path;
}

static mode_t new_file_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static void open_temporary(output_file *to, mode_t mode) {
    to->target = follow_links(to->path);
    refuse_input(to);
    char *temporary = text_format("%s.part-XXXXXX", to->target);
    on_release(discard, to);
    const int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        fail_to_write(to);
    }
    to->temporary = temporary;
    remove_on_signal(temporary);
    fchmod(descriptor, mode);
    to->stream = fdopen(descriptor, "wb");
}

output_file *output_open(const char *path) {
    output_file *to = NEW(output_file, 1);
    if (!path || strcmp(path, "-") == 0) {
        *to = (output_file){.path = "standard output", .stream = stdout};
        return to;
    }
    to->path = path;
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) { /* renaming would replace the device or pipe itself */
        on_release(discard, to);
        to->stream = fopen(path, "wb");
    } else {
        open_temporary(to, exists ? old.st_mode & 0777 : new_file_mode());
    }
    if (!to->stream) {
        fail_to_write(to);
    }
    return to;
}

FILE *output_stream(output_file *to) {
    return to->stream;
}

void output_check(output_file *to) {
    if (ferror(to->stream)) {
        fail_to_write(to);
    }
}

void output_commit(output_file *to) {
    fflush(to->stream);
    output_check(to);
    if (!to->temporary) {
        return;
    }
    refuse_input(to); /* again: inputs may have been opened since */
    if (fsync(fileno(to->stream)) != 0 || rename(to->temporary, to->target) != 0) {
        fail_to_write(to);
    }
    replace_unfinished(to->temporary, NULL);
    to->temporary = NULL;
}

void output_check_writable(const char *path) {
    const scope trying = scope_begin();
    output_open(path);
    scope_end(trying);
}

void file_write(const char *path, const void *bytes, size_t size) {
    const scope writing = scope_begin();
    output_file *to = output_open(path);
    fwrite(bytes, 1, size, to->stream);
    output_commit(to);
    scope_end(writing);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_beside(const char *anchor, const char *path) {
    const int folder_length = path[0] == '/' ? 0 : (int)(path_name(anchor) - anchor);
    return text_format("%.*s%s", folder_length, anchor, path);
}
