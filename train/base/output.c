#include "base/output.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_DRAFTS = 8, MOST_LINKS = 40, MOST_KEPT_LETTERS = 200 };

/* A file that is yet to take its place. */
typedef struct {
    atomic_bool exists;
    char path[PATH_MAX];
    char target[PATH_MAX];
} draft;

struct output_file {
    const char *path; /* as the user gave it */
    draft *draft;     /* NULL where it is written directly, and once committed */
    FILE *stream;
};

/* The process's, since a signal handler reads them. Only the main thread writes files. */
static draft drafts[MOST_DRAFTS];
static bool commits_wait;

static const int stop_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};

static _Noreturn void fail_to_write(const char *path) {
    fail("%s: cannot write it: %s", path, strerror(errno));
}

static void draft_remove(draft *of) {
    if (of->exists) {
        unlink(of->path);
        of->exists = false;
    }
}

static void refuse_input(const char *path) {
    if (file_is_input(path)) {
        fail("%s: is an input of this command; write to another file", path);
    }
}

static void draft_publish(draft *of) {
    if (rename(of->path, of->target) != 0) {
        fail_to_write(of->target);
    }
    of->exists = false;
}

static void discard(void *handle) {
    output_file *to = handle;
    if (to->stream) {
        fclose(to->stream);
    }
    if (to->draft) {
        draft_remove(to->draft);
    }
}

static bool names_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/", 6) == 0;
}

/* The file that a new one would replace, with links followed even to a file that is yet to be.
 * NULL where a rename would replace a device or a pipe, or miss a file that the shell opened. */
static const char *place_of(const char *path) {
    struct stat old;
    if (stat(path, &old) == 0 && !S_ISREG(old.st_mode) && !S_ISDIR(old.st_mode)) {
        return NULL;
    }
    const char *place = path;
    for (size_t links = 0; !names_descriptor(place); links++) {
        char next[PATH_MAX];
        const ssize_t length = readlink(place, next, sizeof next);
        if (length < 0) {
            return place;
        }
        if (links == MOST_LINKS) {
            errno = ELOOP;
            fail_to_write(path);
        }
        place = path_beside(place, text_copy(next, (size_t)length));
    }
    return NULL;
}

/* A draft for `place`, under the one name that the file has however it was reached. */
static draft *draft_reserve(const char *path, const char *place) {
    char folder[PATH_MAX];
    if (!realpath(path_beside(place, "."), folder)) {
        fail_to_write(path);
    }
    const char *target = text_format("%s/%s", folder, path_name(place));
    const char *own =
        text_format("%s/%.*s.part-XXXXXX", folder, MOST_KEPT_LETTERS, path_name(place));
    draft *spare = NULL;
    for (draft *each = drafts; each < drafts + MOST_DRAFTS; each++) {
        if (!each->exists) {
            spare = spare ? spare : each;
        } else if (strcmp(each->target, target) == 0) {
            fail("%s: is another output of this command too; give each its own file", path);
        }
    }
    if (!spare || MAX(strlen(target), strlen(own)) >= PATH_MAX) {
        errno = spare ? ENAMETOOLONG : EMFILE;
        fail_to_write(path);
    }
    memcpy(spare->path, own, strlen(own) + 1);
    memcpy(spare->target, target, strlen(target) + 1);
    return spare;
}

/* What the draft takes over from the file that it replaces, or else what a new file gets. */
static struct stat owner_and_mode(const char *path) {
    struct stat old;
    if (stat(path, &old) != 0) {
        if (errno != ENOENT) {
            fail_to_write(path);
        }
        const mode_t mask = umask(0);
        umask(mask);
        return (struct stat){.st_uid = (uid_t)-1, .st_gid = (gid_t)-1, .st_mode = 0666 & ~mask};
    }
    errno = EISDIR;
    if (S_ISDIR(old.st_mode) || access(path, W_OK) != 0) {
        fail_to_write(path);
    }
    return old;
}

static FILE *open_draft(output_file *to, const char *place) {
    const struct stat old = owner_and_mode(to->path);
    to->draft = draft_reserve(to->path, place);
    const int descriptor = mkstemp(to->draft->path);
    if (descriptor < 0) {
        return NULL;
    }
    to->draft->exists = true;
    /* Only root may give a file away, and some file systems have neither owners nor modes. */
    (void)!fchown(descriptor, (uid_t)-1, old.st_gid);
    fchmod(descriptor, old.st_mode & 0777);
    (void)!fchown(descriptor, old.st_uid, (gid_t)-1);
    return fdopen(descriptor, "wb");
}

bool output_is_stdout(const char *path) {
    struct stat file;
    return !path || strcmp(path, "-") == 0 || (stat(path, &file) == 0 && file_is_stdout(&file));
}

output_file *output_open(const char *path) {
    output_file *to = NEW(output_file, 1);
    if (output_is_stdout(path)) {
        *to = (output_file){.path = "standard output", .stream = stdout};
        return to;
    }
    refuse_input(path);
    to->path = path;
    on_release(discard, to);
    const char *place = place_of(path);
    to->stream = place ? open_draft(to, place) : fopen(path, "ab");
    if (!to->stream) {
        fail_to_write(path);
    }
    return to;
}

FILE *output_stream(output_file *to) {
    return to->stream;
}

void output_check(output_file *to) {
    if (ferror(to->stream)) {
        fail_to_write(to->path);
    }
}

void output_commit(output_file *to) {
    fflush(to->stream);
    output_check(to);
    if (!to->draft) {
        return;
    }
    refuse_input(to->path); /* again: inputs may have been opened since */
    if (fsync(fileno(to->stream)) != 0) {
        fail_to_write(to->path);
    }
    if (!commits_wait) {
        draft_publish(to->draft);
    }
    to->draft = NULL;
}

void output_check_writable(const char *path) {
    const scope trying = scope_begin();
    /* To open and close a pipe would end it for its reader. */
    if (place_of(path)) {
        output_open(path);
    }
    scope_end(trying);
}

void file_write(const char *path, const void *bytes, size_t size) {
    const scope writing = scope_begin();
    output_file *to = output_open(path);
    fwrite(bytes, 1, size, to->stream);
    output_commit(to);
    scope_end(writing);
}

void output_flush_stdout(void) {
    output_commit(output_open(NULL));
}

static void remove_drafts(void) {
    for (size_t i = 0; i < MOST_DRAFTS; i++) {
        draft_remove(&drafts[i]);
    }
}

static void remove_drafts_and_die(int signal_number) {
    remove_drafts();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

/* Where stdout or stderr is closed, the next file to be opened would get its text. Opened the wrong
 * way round, a stand-in fails just as the closed one would. */
static void fill_closed_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void outputs_begin(void) {
    commits_wait = true;
    fill_closed_streams();
    atexit(remove_drafts);
    /* Ignored, these two turn into write errors, which get a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++) {
        if (signal(stop_signals[i], remove_drafts_and_die) == SIG_IGN) { /* as under nohup */
            signal(stop_signals[i], SIG_IGN);
        }
    }
}

void outputs_finish(void) {
    output_flush_stdout();
    /* To stop now could leave a new header beside an old source. */
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++) {
        signal(stop_signals[i], SIG_IGN);
    }
    for (size_t i = 0; i < MOST_DRAFTS; i++) {
        if (drafts[i].exists) {
            draft_publish(&drafts[i]);
        }
    }
}
