#include "base/confinement/attempt_log.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/array.h"

typedef struct {
    uint64_t position;
    Attempts attempts;
} Entry;

struct AttemptLog {
    pthread_mutex_t lock;
    int channel;
    uint64_t bytes_read;
    uint64_t held_from;   /* the first position that the reader has not gone past */
    Array(Entry) entries; /* in order */
    Arena arena;          /* of the entries */
};

AttemptLog *attempt_log_new(int channel) {
    AttemptLog *log = memory_zeroed(1, sizeof(AttemptLog));
    pthread_mutex_init(&log->lock, NULL);
    log->channel = channel;
    log->held_from = channel < 0 ? UINT64_MAX : 0;
    return log;
}

void attempt_log_free(AttemptLog *log) {
    if (log) {
        array_free(&log->entries);
        arena_free(&log->arena);
        pthread_mutex_destroy(&log->lock);
        free(log);
    }
}

void attempt_log_add(AttemptLog *log, AttemptKind kind, const char *target) {
    pthread_mutex_lock(&log->lock);
    int unread = 0;
    ioctl(log->channel, FIONREAD, &unread);
    uint64_t position = log->bytes_read + (uint64_t)unread;
    if (log->entries.count == 0 || array_last(&log->entries)->position != position) {
        array_push(&log->entries, (Entry){.position = position});
    }
    Attempts one = {0};
    one.of[kind] = target;
    attempts_merge(&array_last(&log->entries)->attempts, &one, &log->arena);
    pthread_mutex_unlock(&log->lock);
}

ssize_t attempt_log_read_channel(AttemptLog *log, char *bytes, size_t size) {
    pthread_mutex_lock(&log->lock);
    ssize_t got = read(log->channel, bytes, size);
    int code = errno;
    log->bytes_read += (uint64_t)MAX(got, 0);
    /* A reader that waits for the next byte, or meets the end, has gone past the last one. */
    log->held_from = log->bytes_read + (got <= 0);
    pthread_mutex_unlock(&log->lock);
    errno = code;
    return got;
}

void attempt_log_take(AttemptLog *log, Attempts *attempts, Arena *arena) {
    pthread_mutex_lock(&log->lock);
    while (log->entries.count > 0 && log->entries.items->position < log->held_from) {
        Entry *first = log->entries.items;
        attempts_merge(attempts, &first->attempts, arena);
        memmove(first, first + 1, --log->entries.count * sizeof *first);
    }
    if (log->entries.count == 0) {
        arena_free(&log->arena);
    }
    pthread_mutex_unlock(&log->lock);
}
