#include "support/hal.h"

#include "support/cuts.h"

#include <unistd.h>

#define MODULES "/usr/lib/linuxcnc/modules"

enum { MOST_QUEUE_PINS = 20, MOST_SECONDS = 300 };

typedef struct {
    char type;
    const char *name;
} signal_name;

static const char *unshare_command(void) {
    return text_format("unshare %s --mount --ipc --pid --kill-child --mount-proc",
                       getuid() == 0 ? "" : "--map-current-user --keep-caps");
}

/* rtapi_app loads from one fixed folder. A run sees ./modules there. */
static void prepare(void) {
    if (access("modules", F_OK) == 0) {
        return;
    }
    if (shell("command -v halrun && command -v halcompile").status != 0) {
        skip_test("halrun or halcompile is absent (linuxcnc-uspace, linuxcnc-uspace-dev)");
    }
    if (shell("%s true", unshare_command()).status != 0) {
        skip_test("unshare may not make the namespaces that keep halrun apart");
    }
    shell_ok("chmod 711 . && mkdir -m 777 socket && mkdir -m 755 modules && "
             "cp " MODULES "/*.so modules && chmod a+r modules/*");
}

void hal_compile(const char *path) {
    prepare();
    const outcome result = shell("cp '%s' modules && cd modules && halcompile --compile '%s' && "
                                 "chmod a+r *.so",
                                 path, path_name(path));
    cr_assert(result.status == 0 && !strstr(result.err, "arning"), "%s%s", result.out, result.err);
}

void hal_compile_net(const char *name) {
    shell_ok("kerf export %s.kerf --format linuxcnc -o %s.comp", name, name);
    hal_compile(text_format("%s.comp", name));
}

outcome hal_run(const char *commands) {
    prepare();
    write_text("job.hal", commands);
    /* rtapi_app will not run as root: RTAPI_UID names the user to be, here nobody. */
    return shell("RTAPI_UID=65534 RTAPI_FIFO_PATH=$PWD/socket/rtapi timeout -s KILL %d %s "
                 "sh -c 'mount --bind modules " MODULES " && halrun -f job.hal'",
                 MOST_SECONDS, unshare_command());
}

const char *hal_thread(long period_ns) {
    return text_format("loadrt threads name1=servo-thread period1=%ld", period_ns);
}

static signal_name *parse_signals(const char *list, size_t *count) {
    signal_name *signals = NULL;
    *count = 0;
    for (const char *at = list + strspn(list, " "); *at; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        cr_assert(length > 2 && at[1] == ':', "%s", at);
        APPEND(signals, *count) = (signal_name){at[0], text_copy(at + 2, length - 2)};
        at += length;
    }
    return signals;
}

/* Loads streamer or sampler with as many queues as the signals need. Returns how many. */
static size_t add_queues(buffer *to, const char *module, const char *list, size_t row_count) {
    size_t count;
    const signal_name *signals = parse_signals(list, &count);
    const size_t queue_count = (count + MOST_QUEUE_PINS - 1) / MOST_QUEUE_PINS;
    buffer_print(to, "loadrt %s depth=", module);
    for (size_t q = 0; q < queue_count; q++) {
        buffer_print(to, "%s%zu", q ? "," : "", row_count + 2);
    }
    buffer_print(to, " cfg=");
    for (size_t s = 0; s < count; s++) {
        buffer_print(to, "%s%c", s && s % MOST_QUEUE_PINS == 0 ? "," : "", signals[s].type);
    }
    buffer_print(to, "\n");
    for (size_t s = 0; s < count; s++) {
        buffer_print(to, "net %s %s.%zu.pin.%zu\n", signals[s].name, module, s / MOST_QUEUE_PINS,
                     s % MOST_QUEUE_PINS);
    }
    for (size_t q = 0; q < queue_count; q++) {
        buffer_print(to, "addf %s.%zu servo-thread\n", module, q);
    }
    return queue_count;
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (const char *at = text; (at = strchr(at, '\n')); at++) {
        count++;
    }
    return count;
}

hal_trace hal_stream(hal_job job) {
    const size_t row_count = count_lines(job.rows);
    write_text("rows.txt", job.rows);
    buffer commands = {0};
    buffer_print(&commands, "%s\n", job.thread);
    cr_assert_eq(add_queues(&commands, "streamer", job.inputs, row_count), 1);
    buffer_print(&commands, "%s\n", job.setup);
    const size_t queue_count = add_queues(&commands, "sampler", job.outputs, row_count);
    buffer_print(&commands, "loadusr -w halstreamer rows.txt\nstart\n");
    for (size_t q = 0; q < queue_count; q++) {
        buffer_print(&commands, "loadusr -w halsampler -c %zu -n %zu sampled-%zu\n", q, row_count,
                     q);
    }
    const outcome result = hal_run(commands.bytes);
    cr_assert(result.status == 0, "%s%s", result.out, result.err);

    const char *csv = shell_ok("{ echo %s | sed 's/.://g'; paste sampled-?; rm sampled-?; } | "
                               "tr -s ' \t' ,",
                               job.outputs);
    cr_assert(count_lines(csv) == row_count + 1 && !strstr(csv, "overrun"), "%s", result.err);
    return (hal_trace){csv, row_count, text_format("%s%s", result.out, result.err)};
}

const double *hal_signal(hal_trace from, const char *name) {
    const char *at = from.csv;
    for (size_t column = 0; at == from.csv || at[-1] == ','; column++) {
        const size_t length = strcspn(at, ",\n");
        if (length == strlen(name) && strncmp(at, name, length) == 0) {
            size_t count;
            return csv_column(from.csv, column, &count);
        }
        at += length + 1;
    }
    cr_assert_fail("%s was not recorded", name);
    return NULL;
}
