#include "support/support.h"

SUITE(base_job);

static void note_close(void *log) {
    buffer_print(log, "closed;");
}

static void open_then_fail(void *log) {
    on_release(note_close, log);
    fail("%s:%d: broken", "a.csv", 7);
}

Test(base_job, a_failure_closes_handles_and_returns_its_message) {
    buffer log = {0};
    buffer_print(&log, "start;");
    cr_assert_str_eq(job_try(open_then_fail, &log), "a.csv:7: broken");
    cr_assert_str_eq(log.bytes, "start;closed;");
}

static void fail_around_a_failure(void *log) {
    fail("while reading: %s", job_try(open_then_fail, log));
}

Test(base_job, a_caught_message_can_be_passed_on) {
    buffer log = {0};
    buffer_print(&log, "start;");
    cr_assert_str_eq(job_try(fail_around_a_failure, &log), "while reading: a.csv:7: broken");
}

Test(base_job, an_array_grown_in_an_inner_scope_outlives_it) {
    size_t *squares = NULL;
    size_t count = 0;
    APPEND(squares, count) = 0;
    const scope inner = scope_begin();
    for (size_t i = 1; i < 1000; i++) {
        APPEND(squares, count) = i * i;
    }
    scope_end(inner);
    cr_assert_eq(count, 1000);
    cr_assert_eq(squares[999], 998001);
}

static void allocate_too_much(void *unused) {
    (void)unused;
    allocate(SIZE_MAX / 2, 8);
}

Test(base_job, a_size_that_overflows_is_refused) {
    assert_contains(job_try(allocate_too_much, NULL), "out of memory");
}
