/* What the tests share. Criterion runs each test in a process of its own. */
#ifndef KERF_TESTS_SUPPORT_H
#define KERF_TESTS_SUPPORT_H

#include "base/file.h"
#include "base/json.h"
#include "base/output.h"
#include "base/text.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__) || defined(KERF_COVERAGE)
#define IS_INSTRUMENTED
#endif

/* Declares a suite whose tests each work in a new, empty folder. */
#define SUITE(name) TestSuite(name, .init = enter_scratch_folder, .fini = leave_scratch_folder)
void enter_scratch_folder(void);
void leave_scratch_folder(void);

/* Criterion's own skip ends the process with exit(), which is otherwise refused. */
#define skip_test(...)                                                                             \
    do {                                                                                           \
        allow_exit();                                                                              \
        cr_skip_test(__VA_ARGS__);                                                                 \
    } while (0)
void allow_exit(void);

/* Writes a file in the working folder, and returns its name. */
const char *write_text(const char *name, const char *text);
const char *write_bytes(const char *name, const void *bytes, size_t size);
const char *read_text(const char *path);

/* A file of this project, such as "configs/demo.yaml". */
const char *source_file(const char *path);

/* A third-party file in ../shared. Skips the test, by the file's name, where it is absent. */
const char *shared_file(const char *path);

typedef struct {
    int status;
    const char *out;
    const char *err;
} outcome;

/* Runs a shell command, with the built `kerf` first on the path. */
outcome shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same, and asserts status 0. Returns stdout. */
const char *shell_ok(const char *format, ...) PRINTF_LIKE(1, 2);
json_t *shell_json(const char *format, ...) PRINTF_LIKE(1, 2);

/* The value or number at a path such as "files/0/rmse". Asserts that it is there. */
json_t *json_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

#define assert_near(actual, expected, tolerance)                                                   \
    check_near((actual), (expected), (tolerance), __FILE__, __LINE__)
void check_near(double actual, double expected, double tolerance, const char *file, int line);

/* Asserts that a command exits with status 1 and that stderr holds `part`. */
#define assert_refused(command, part) check_refused((command), (part), __FILE__, __LINE__)
void check_refused(const char *command, const char *part, const char *file, int line);

#endif
