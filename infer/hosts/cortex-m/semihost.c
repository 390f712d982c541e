#include "semihost.h"

/* From Arm's "Semihosting for AArch32 and AArch64". */
enum { SYS_OPEN = 1, SYS_WRITE0 = 4, SYS_WRITE = 5, SYS_READ = 6, SYS_EXIT_EXTENDED = 0x20 };
enum { APPLICATION_EXIT = 0x20026 };

static uintptr_t call_host(uintptr_t operation, const void *arguments) {
    register uintptr_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = arguments;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}

static void print(const char *text) {
    call_host(SYS_WRITE0, text);
}

host_file host_open(const char *name, host_mode mode) {
    size_t length = 0;
    while (name[length]) {
        length++;
    }
    const uintptr_t handle = call_host(SYS_OPEN, (uintptr_t[]){(uintptr_t)name, mode, length});
    if (handle == UINTPTR_MAX) {
        host_fail(name, "cannot be opened");
    }
    return (host_file){name, handle};
}

size_t host_read(host_file from, void *bytes, size_t size) {
    const size_t left = call_host(SYS_READ, (uintptr_t[]){from.handle, (uintptr_t)bytes, size});
    if (left > size) {
        host_fail(from.name, "cannot be read");
    }
    return size - left;
}

void host_write(host_file to, const void *bytes, size_t size) {
    if (call_host(SYS_WRITE, (uintptr_t[]){to.handle, (uintptr_t)bytes, size}) != 0) {
        host_fail(to.name, "cannot be written");
    }
}

void host_report(const char *name, uint32_t value) {
    char text[sizeof " 4294967295"];
    char *first = text + sizeof text;
    *--first = '\0';
    do {
        *--first = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    *--first = ' ';
    print(name);
    print(first);
    print("\n");
}

void host_fail(const char *subject, const char *cause) {
    print(subject);
    print(": ");
    print(cause);
    print("\n");
    host_exit(1);
}

void host_exit(int status) {
    for (;;) {
        call_host(SYS_EXIT_EXTENDED, (uintptr_t[]){APPLICATION_EXIT, (uintptr_t)status});
    }
}
