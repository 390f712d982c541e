#include "recording/library.h"

#include "base/text.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { SPARE_STACK_BYTES = 1 << 16 };

/* Of processor time. Sound files are read some hundred times faster. */
enum { GRACE_S = 60, SLOWEST_BYTES_PER_S = 1000000 };

static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGVTALRM};

/* What a guard has replaced. */
typedef struct {
    struct sigaction actions[COUNT_OF(crashes)];
    stack_t stack;
} crash_handling;

static const char *volatile last_words;

void *library_load(const char *path, const char *soname, const char *package) {
    void *library = dlopen(soname, RTLD_LAZY);
    if (!library) {
        fail("%s: to read it, install the package %s (%s)", path, package, dlerror());
    }
    return library;
}

void *library_symbol(void *library, const char *name) {
    void *symbol = dlsym(library, name);
    if (!symbol) {
        fail("%s; build kerf again for this version of the library", dlerror());
    }
    return symbol;
}

static void report_crash(int number) {
    (void)number;
    (void)!write(STDERR_FILENO, last_words, strlen(last_words));
    _exit(EXIT_FAILURE);
}

static void end_guard(void *handle) {
    const crash_handling *before = handle;
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
    for (size_t i = 0; i < COUNT_OF(crashes); i++) {
        sigaction(crashes[i], &before->actions[i], NULL);
    }
    sigaltstack(&before->stack, NULL);
}

void *library_guard(const char *path, size_t file_bytes) {
    last_words =
        text_format("kerf: %s: the library that reads it crashed or hung, so the file is most "
                    "likely damaged\n",
                    path);
    crash_handling *before = NEW(crash_handling, 1);
    /* A stack of its own, since groups that contain each other use up the usual one. */
    sigaltstack(&(stack_t){.ss_sp = NEW(char, SPARE_STACK_BYTES), .ss_size = SPARE_STACK_BYTES},
                &before->stack);
    const struct sigaction action = {.sa_handler = report_crash, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; i < COUNT_OF(crashes); i++) {
        sigaction(crashes[i], &action, &before->actions[i]);
    }
    const time_t allowed_s = GRACE_S + (time_t)(file_bytes / SLOWEST_BYTES_PER_S);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_sec = allowed_s}, NULL);
    return on_release(end_guard, before);
}

void library_refuse(const char *path, const char *kind, const char *package) {
    fail("%s: is %s file, and this kerf was built without its library; install the package %s and "
         "build again",
         path, kind, package);
}
