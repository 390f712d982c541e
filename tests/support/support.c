#include "support/support.h"

#include <ftw.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[] = "/tmp/kerf-test-XXXXXX";

static pid_t running_test;

/* Criterion would count a test that calls exit(0) as passed. */
static void refuse_exit(void) {
    if (getpid() == running_test) {
        fputs("the test called exit()\n", stderr);
        abort();
    }
}

void allow_exit(void) {
    running_test = 0;
}

void enter_scratch_folder(void) {
    running_test = getpid();
    atexit(refuse_exit);
    cr_assert(mkdtemp(scratch) && chdir(scratch) == 0);
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place) {
    (void)file, (void)kind, (void)place;
    return remove(path);
}

void leave_scratch_folder(void) {
    allow_exit();
    scope_end(0);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *write_bytes(const char *name, const void *bytes, size_t size) {
    FILE *stream = fopen(name, "wb");
    cr_assert(stream && fwrite(bytes, 1, size, stream) == size && fclose(stream) == 0, "%s", name);
    return name;
}

const char *write_text(const char *name, const char *text) {
    return write_bytes(name, text, strlen(text));
}

const char *read_text(const char *path) {
    return file_read(path, SIZE_MAX).bytes;
}

const char *source_file(const char *path) {
    return text_format("%s/%s", KERF_SOURCE_DIR, path);
}

const char *shared_file(const char *path) {
    const char *full = text_format("%s/../shared/%s", KERF_SOURCE_DIR, path);
    if (access(full, R_OK) != 0) {
        skip_test("../shared/%s is absent", path);
    }
    return full;
}

static outcome run_shell(const char *command) {
    const int status = system(text_format("PATH='%s':$PATH; (%s\n) >%s/.out 2>%s/.err </dev/null",
                                          KERF_BUILD_DIR, command, scratch, scratch));
    const outcome result = {WIFEXITED(status) ? WEXITSTATUS(status) : -1,
                            read_text(text_format("%s/.out", scratch)),
                            read_text(text_format("%s/.err", scratch))};
    /* A sanitizer exits with status 1 too, which must not pass for a refusal. */
    cr_assert(!strstr(result.err, "Sanitizer") && !strstr(result.err, "runtime error:"), "%s\n%s",
              command, result.err);
    return result;
}

static const char *run_shell_ok(const char *command) {
    const outcome result = run_shell(command);
    cr_assert_eq(result.status, 0, "%s\nstatus %d: %s", command, result.status, result.err);
    return result.out;
}

outcome shell(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *command = text_vformat(format, values);
    va_end(values);
    return run_shell(command);
}

const char *shell_ok(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *command = text_vformat(format, values);
    va_end(values);
    return run_shell_ok(command);
}

json_t *shell_json(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *text = run_shell_ok(text_vformat(format, values));
    va_end(values);
    json_t *root = json_loads(text, 0, NULL);
    cr_assert(root, "not JSON: %s", text);
    return json_owned(root);
}

json_t *json_at(json_t *root, const char *path) {
    json_t *value = root;
    char *rest = text_format("%s", path);
    for (const char *step; (step = strsep(&rest, "/"));) {
        value = json_is_array(value) ? json_array_get(value, strtoul(step, NULL, 10))
                                     : json_object_get(value, step);
        cr_assert(value, "no %s in %s", path, json_to_text(root));
    }
    return value;
}

double number_at(json_t *root, const char *path) {
    json_t *value = json_at(root, path);
    cr_assert(json_is_number(value), "%s is no number", path);
    return json_number_value(value);
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    cr_assert(text && strstr(text, part), "%s:%d: no \"%s\" in:\n%s", file, line, part,
              text ? text : "(nothing)");
}

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    /* Criterion reports every assertion to its parent process, which is slow in a long loop. */
    if (!(fabs(actual - expected) <= tolerance)) {
        cr_assert_fail("%s:%d: %.12g is not within %g of %.12g", file, line, actual, tolerance,
                       expected);
    }
}

void check_refused(const char *command, const char *part, const char *file, int line) {
    const outcome result = run_shell(command);
    cr_assert_eq(result.status, 1, "%s:%d: %s\nstatus %d: %s", file, line, command, result.status,
                 result.err);
    check_contains(result.err, part, file, line);
}
