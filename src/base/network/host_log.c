#include "base/network/host_log.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/array.h"

typedef struct {
    uint64_t position;
    Buffer host;
} Attempt;

struct HostLog {
    pthread_mutex_t lock;
    int channel;
    uint64_t bytes_read;
    uint64_t held_from;  /* the first position that the reader has not gone past */
    Array(Attempt) held; /* the first attempt at each position, in order */
    Buffer released;     /* the first host since the last take */
};

HostLog *host_log_new(int channel) {
    HostLog *log = memory_zeroed(1, sizeof(HostLog));
    pthread_mutex_init(&log->lock, NULL);
    log->channel = channel;
    log->held_from = channel < 0 ? UINT64_MAX : 0;
    return log;
}

void host_log_free(HostLog *log) {
    if (!log) {
        return;
    }
    array_each(attempt, &log->held) {
        buffer_free(&attempt->host);
    }
    array_free(&log->held);
    buffer_free(&log->released);
    pthread_mutex_destroy(&log->lock);
    free(log);
}

static void release_passed(HostLog *log) {
    while (log->held.count > 0 && log->held.items[0].position < log->held_from) {
        Attempt *first = log->held.items;
        if (log->released.size == 0) {
            buffer_add(&log->released, buffer_text(&first->host));
        }
        buffer_free(&first->host);
        memmove(first, first + 1, --log->held.count * sizeof *first);
    }
}

void host_log_add(HostLog *log, Text host) {
    pthread_mutex_lock(&log->lock);
    int unread = 0;
    ioctl(log->channel, FIONREAD, &unread);
    uint64_t position = log->bytes_read + (uint64_t)unread;
    if (log->held.count == 0 || array_last(&log->held)->position != position) {
        array_push(&log->held, (Attempt){.position = position});
        buffer_add(&array_last(&log->held)->host, host);
        release_passed(log);
    }
    pthread_mutex_unlock(&log->lock);
}

ssize_t host_log_read_channel(HostLog *log, char *bytes, size_t size) {
    pthread_mutex_lock(&log->lock);
    ssize_t got = read(log->channel, bytes, size);
    int code = errno;
    log->bytes_read += (uint64_t)MAX(got, 0);
    /* A reader that waits for the next byte, or meets the end, has gone past the last one. */
    log->held_from = log->bytes_read + (got <= 0);
    release_passed(log);
    pthread_mutex_unlock(&log->lock);
    errno = code;
    return got;
}

bool host_log_take(HostLog *log, Buffer *host) {
    pthread_mutex_lock(&log->lock);
    bool any = log->released.size > 0;
    if (any) {
        buffer_add(host, buffer_text(&log->released));
        buffer_truncate(&log->released, 0);
    }
    pthread_mutex_unlock(&log->lock);
    return any;
}
