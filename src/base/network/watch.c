#include "base/network/watch.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/network/socket_calls.h"

/* Of Linux 6.6, which older kernel headers lack. */
#define NOTIF_SET_FLAGS SECCOMP_IOW(4, __u64)
#define WAKE_ON_SAME_PROCESSOR 1UL

struct NetworkWatch {
    Network network;
    int listener;
    int stop_event;
    pthread_t thread;
    UdpPeers peers;
    OutsideHostHandler *handler;
    void *context;
};

static struct seccomp_notif_resp choose_answer(Network network, CallKind kind) {
    if (network != NETWORK_LOOPBACK || kind == CALL_LOCAL) {
        return (struct seccomp_notif_resp){.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
    }
    /* A name server's socket only seems to connect. The caller goes on to send its query, which
     * shows the name, and nothing can leave by a write() that the filter does not see. */
    return (struct seccomp_notif_resp){.error =
                                           kind == CALL_NAME_SERVER_CONNECT ? 0 : -ENETUNREACH};
}

/* Each ioctl fails if the caller was killed or interrupted meanwhile, and then no answer is due. */
static void serve_call(NetworkWatch *watch) {
    struct seccomp_notif call = {0};
    if (ioctl(watch->listener, SECCOMP_IOCTL_NOTIF_RECV, &call) != 0) {
        return;
    }
    Buffer host = {0};
    CallKind kind = socket_call_classify(&call, &watch->peers, &host);
    if (host.size > 0) {
        watch->handler(watch->context, buffer_text(&host));
    }
    buffer_free(&host);
    struct seccomp_notif_resp answer = choose_answer(watch->network, kind);
    answer.id = call.id;
    TEMP_FAILURE_RETRY(ioctl(watch->listener, SECCOMP_IOCTL_NOTIF_SEND, &answer));
}

static void *serve(void *argument) {
    NetworkWatch *watch = argument;
    struct pollfd watched[] = {{watch->stop_event, POLLIN, 0}, {watch->listener, POLLIN, 0}};
    for (;;) {
        if (poll(watched, COUNT_OF(watched), -1) <= 0) {
            continue;
        }
        if (watched[0].revents != 0 || watched[1].revents & POLLHUP) {
            return NULL;
        }
        if (watched[1].revents & POLLIN) {
            serve_call(watch);
        }
    }
}

static void free_watch(NetworkWatch *watch) {
    close(watch->listener);
    close(watch->stop_event);
    udp_peers_free(&watch->peers);
    free(watch);
}

NetworkWatch *network_watch_start(int listener, Network network, OutsideHostHandler *handler,
                                  void *context, Error *error) {
    ioctl(listener, NOTIF_SET_FLAGS, WAKE_ON_SAME_PROCESSOR);
    NetworkWatch *watch = memory_zeroed(1, sizeof(NetworkWatch));
    *watch = (NetworkWatch){.network = network,
                            .listener = listener,
                            .stop_event = eventfd(0, EFD_CLOEXEC),
                            .handler = handler,
                            .context = context};
    if (watch->stop_event >= 0) {
        errno = pthread_create(&watch->thread, NULL, serve, watch);
    }
    if (errno != 0) {
        error_set_system(error, "start", "a thread");
        free_watch(watch);
        return NULL;
    }
    return watch;
}

void network_watch_stop(NetworkWatch *watch) {
    if (watch) {
        eventfd_write(watch->stop_event, 1);
        pthread_join(watch->thread, NULL);
        free_watch(watch);
    }
}
