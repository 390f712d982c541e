#include "base/parallel.h"

#include "base/job.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { MOST_THREADS = 8, MESSAGE_SIZE = 1024 };

typedef struct {
    void (*work)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_bool has_failed;
    char failure[MESSAGE_SIZE];
} task_list;

/* A loop inside a parallel loop runs on its caller's thread: the cores are taken. */
static _Thread_local bool is_inside_loop;

static void take_tasks(void *list) {
    task_list *tasks = list;
    for (size_t i; !tasks->has_failed && (i = tasks->next++) < tasks->count;) {
        const scope task = scope_begin();
        tasks->work(tasks->context, i);
        scope_end(task);
    }
}

static void *serve(void *list) {
    task_list *tasks = list;
    is_inside_loop = true;
    const char *failure = job_try(take_tasks, tasks);
    is_inside_loop = false;
    if (failure && !atomic_exchange(&tasks->has_failed, true)) {
        snprintf(tasks->failure, sizeof tasks->failure, "%s", failure);
    }
    return NULL;
}

void parallel_for(size_t count, void (*work)(void *context, size_t index), void *context) {
    task_list tasks = {.work = work, .context = context, .count = count};
    if (is_inside_loop || count < 2) {
        take_tasks(&tasks);
        return;
    }
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    const size_t wanted = MIN(count, (size_t)(cores < 1 ? 1 : MIN(cores, MOST_THREADS)));
    pthread_t helpers[MOST_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&helpers[started], NULL, serve, &tasks) == 0) {
        started++;
    }
    serve(&tasks);
    for (size_t i = 0; i < started; i++) {
        pthread_join(helpers[i], NULL);
    }
    if (tasks.has_failed) {
        fail("%s", tasks.failure);
    }
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
