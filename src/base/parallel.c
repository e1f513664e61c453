#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    void (*task)(void *context, uint32_t item, uint32_t thread);
    void *context;
    uint32_t count;
    atomic_uint next;
} Loop;

typedef struct {
    Loop *loop;
    uint32_t number;
    pthread_t thread;
} ThreadState;

uint32_t parallel_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint32_t)CPU_COUNT(&cores) : 1;
}

static void *run_thread(void *argument) {
    ThreadState *thread = argument;
    Loop *loop = thread->loop;
    for (uint32_t item = loop->next++; item < loop->count; item = loop->next++) {
        loop->task(loop->context, item, thread->number);
    }
    return NULL;
}

void parallel_for(uint32_t count, uint32_t threads,
                  void (*task)(void *context, uint32_t item, uint32_t thread), void *context) {
    Loop loop = {task, context, count, 0};
    threads = MAX(MIN(threads, count), 1);
    ThreadState *all = memory_zeroed(threads, sizeof(ThreadState));
    all[0].loop = &loop;
    uint32_t started = 1;
    for (; started < threads; started++) {
        all[started] = (ThreadState){.loop = &loop, .number = started};
        if (pthread_create(&all[started].thread, NULL, run_thread, &all[started]) != 0) {
            break; /* the threads that run take over the work */
        }
    }
    run_thread(&all[0]);
    for (uint32_t i = 1; i < started; i++) {
        pthread_join(all[i].thread, NULL);
    }
    free(all);
}

/* Items are numbered through all rounds. Whoever finishes a round's last one prepares the next. */
typedef struct {
    uint32_t (*prepare)(void *context);
    void (*task)(void *context, uint32_t item, uint32_t thread);
    void *context;
    uint64_t first; /* of this round */
    atomic_ullong released;
    atomic_ullong taken;
    atomic_ullong done;
    atomic_bool ended;
} Rounds;

static void begin_round(Rounds *rounds) {
    uint32_t count = rounds->prepare(rounds->context);
    rounds->first = rounds->released;
    rounds->ended = count == 0;
    rounds->released += count;
}

static void serve_rounds(void *context, __attribute__((unused)) uint32_t task_number,
                         uint32_t thread) {
    Rounds *rounds = context;
    while (!rounds->ended) {
        unsigned long long item = rounds->taken;
        unsigned long long end = rounds->released;
        if (item >= end || !atomic_compare_exchange_strong(&rounds->taken, &item, item + 1)) {
            sched_yield();
            continue;
        }
        rounds->task(rounds->context, (uint32_t)(item - rounds->first), thread);
        if (++rounds->done == end) {
            begin_round(rounds);
        }
    }
}

void parallel_rounds(uint32_t threads, uint32_t (*prepare)(void *context),
                     void (*task)(void *context, uint32_t item, uint32_t thread), void *context) {
    Rounds rounds = {.prepare = prepare, .task = task, .context = context};
    begin_round(&rounds);
    parallel_for(threads, threads, serve_rounds, &rounds);
}
