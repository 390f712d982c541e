#include "base/job.h"

#include "base/printable.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MESSAGE_SIZE = 2048 };

/* Blocks come from malloc one by one, so that sanitizers see the bounds of each. */
typedef struct header {
    alignas(max_align_t) struct header *older;
    struct header *newer;
    uint64_t serial;
    void (*close)(void *handle);
    void *handle;
} header;

static _Thread_local header *newest;
static _Thread_local uint64_t next_serial = 1;
static _Thread_local jmp_buf *catcher;
static _Thread_local bool is_quiet;
static _Thread_local char failure[MESSAGE_SIZE];

void fail(const char *format, ...) {
    /* The last failure may be among the values, so it is replaced only afterwards. */
    char message[MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    snprintf(failure, sizeof failure, "%s", message);
    if (!catcher) {
        fprintf(stderr, "kerf: %s\n", mask_controls(failure));
        scope_end(0);
        exit(EXIT_FAILURE);
    }
    longjmp(*catcher, 1);
}

void warn(const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    if (!is_quiet) {
        fprintf(stderr, "kerf: warning: %s\n", mask_controls(message));
    }
}

const char *job_try(void (*work)(void *context), void *context) {
    jmp_buf *const outer = catcher;
    const scope begun = scope_begin();
    jmp_buf here;
    if (setjmp(here)) {
        catcher = outer;
        scope_end(begun);
        return failure;
    }
    catcher = &here;
    work(context);
    catcher = outer;
    return NULL;
}

const char *job_try_quietly(void (*work)(void *context), void *context) {
    const bool was_quiet = is_quiet;
    is_quiet = true;
    const char *message = job_try(work, context);
    is_quiet = was_quiet;
    return message;
}

static size_t block_size(size_t count, size_t item_size) {
    if (item_size && count > (PTRDIFF_MAX - sizeof(header)) / item_size) {
        fail("out of memory: %zu items of %zu bytes are needed", count, item_size);
    }
    return sizeof(header) + count * item_size;
}

static void *link_block(header *block, size_t size) {
    if (!block) {
        fail("out of memory: %zu more bytes are needed", size);
    }
    if (block->older) {
        block->older->newer = block;
    }
    if (block->newer) {
        block->newer->older = block;
    } else {
        newest = block;
    }
    return block + 1;
}

void *allocate(size_t count, size_t item_size) {
    const size_t size = block_size(count, item_size);
    header *block = calloc(1, size);
    if (block) {
        block->older = newest;
        block->serial = next_serial++;
    }
    return link_block(block, size);
}

void *reallocate(void *block, size_t count, size_t item_size) {
    if (!block) {
        return allocate(count, item_size);
    }
    const size_t size = block_size(count, item_size);
    return link_block(realloc((header *)block - 1, size), size);
}

void *room_for_one_more(void *array, size_t count, size_t item_size) {
    /* The capacity is the next power of two, so it need not be stored. */
    const bool is_full = (count & (count - 1)) == 0;
    return is_full ? reallocate(array, count ? 2 * count : 1, item_size) : array;
}

static void unlink_block(header *self) {
    if (self->older) {
        self->older->newer = self->newer;
    }
    if (self == newest) {
        newest = self->older;
    } else {
        self->newer->older = self->older;
    }
}

void release(void *block) {
    if (!block) {
        return;
    }
    header *self = (header *)block - 1;
    unlink_block(self);
    if (self->close) {
        self->close(self->handle);
    }
    free(self);
}

void *on_release(void (*close)(void *handle), void *handle) {
    void *ticket = allocate(0, 0);
    newest->close = close;
    newest->handle = handle;
    return ticket;
}

scope scope_begin(void) {
    return next_serial;
}

void scope_end(scope begun) {
    while (newest && newest->serial >= begun) {
        release(newest + 1);
    }
}

void *scope_keep(scope begun, const void *block) {
    header *self = block ? (header *)block - 1 : NULL;
    if (self && self->serial >= begun) {
        unlink_block(self);
        self->serial = begun - 1;
        self->newer = NULL;
        for (self->older = newest; self->older && self->older->serial >= begun;) {
            self->newer = self->older;
            self->older = self->older->older;
        }
        link_block(self, 0);
    }
    return (void *)block;
}
