/* The trainer's one error path and one ownership rule.
 *
 * fail() abandons the running job with a message, so callers check no return codes.
 * All memory, and every handle given to on_release(), belongs to the calling thread's arena.
 * It is released when the enclosing scope ends or the job fails. */
#ifndef KERF_BASE_JOB_H
#define KERF_BASE_JOB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at, values_at) __attribute__((format(printf, format_at, values_at)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* Give the file, the place and the cause: `a.csv:412: column "iq" holds "n/a", not a number`. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* One line on stderr, for something that the user should know but that stops nothing. */
void warn(const char *format, ...) PRINTF_LIKE(1, 2);

/* Runs work(context). Returns NULL on success, and what it allocated stays. Otherwise releases
 * that and returns the message, which lasts until this thread's next failure. */
const char *job_try(void (*work)(void *context), void *context);

/* The same, without warnings: for a trial whose result is only compared. */
const char *job_try_quietly(void (*work)(void *context), void *context);

/* Zeroed memory; never NULL. */
#define NEW(type, count) ((type *)allocate((count), sizeof(type)))
void *allocate(size_t count, size_t item_size);

/* Resizes a block, or allocates one for NULL. It stays in its scope; added bytes are not zeroed. */
void *reallocate(void *block, size_t count, size_t item_size);

/* Adds an item to an array that only APPEND has grown: `APPEND(names, name_count) = name`. */
#define APPEND(array, count)                                                                       \
    (*((array) = room_for_one_more((array), (count), sizeof *(array)), &(array)[(count)++]))
void *room_for_one_more(void *array, size_t count, size_t item_size);

/* Frees a block, or closes the handle behind an on_release() ticket, before its scope ends. */
void release(void *block);

/* Has close(handle) called on release; `close` must not fail(). Returns a ticket for release(). */
void *on_release(void (*close)(void *handle), void *handle);

/* scope_end() releases, newest first, all that was allocated since its scope_begin(). */
typedef uint64_t scope;
scope scope_begin(void);
void scope_end(scope begun);

/* Moves a block out to the scope around `begun`, so that it outlives that one. Returns it. */
void *scope_keep(scope begun, const void *block);

#endif
