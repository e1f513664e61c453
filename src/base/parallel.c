#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    void (*task)(void *context, uint32_t item, uint32_t lane);
    void *context;
    uint32_t count;
    atomic_uint next;
} Loop;

typedef struct {
    Loop *loop;
    uint32_t number;
    pthread_t thread;
} Lane;

uint32_t parallel_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint32_t)CPU_COUNT(&cores) : 1;
}

static void *run_lane(void *argument) {
    Lane *lane = argument;
    Loop *loop = lane->loop;
    for (uint32_t item = loop->next++; item < loop->count; item = loop->next++) {
        loop->task(loop->context, item, lane->number);
    }
    return NULL;
}

void parallel_for(uint32_t count, uint32_t lanes,
                  void (*task)(void *context, uint32_t item, uint32_t lane), void *context) {
    Loop loop = {task, context, count, 0};
    lanes = MAX(MIN(lanes, count), 1);
    Lane *all = memory_zeroed(lanes, sizeof(Lane));
    all[0].loop = &loop;
    uint32_t started = 1;
    for (; started < lanes; started++) {
        all[started] = (Lane){.loop = &loop, .number = started};
        if (pthread_create(&all[started].thread, NULL, run_lane, &all[started]) != 0) {
            break; /* the lanes that run take over the work */
        }
    }
    run_lane(&all[0]);
    for (uint32_t i = 1; i < started; i++) {
        pthread_join(all[i].thread, NULL);
    }
    free(all);
}
