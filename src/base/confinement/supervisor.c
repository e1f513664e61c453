#include "base/confinement/supervisor.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/confinement/file_calls.h"
#include "base/confinement/process_calls.h"
#include "base/confinement/socket_calls.h"
#include "base/file.h"

/* Of Linux 6.6, which older kernel headers lack. */
#define NOTIF_SET_FLAGS SECCOMP_IOW(4, __u64)
#define WAKE_ON_SAME_PROCESSOR 1UL

enum { REAPING_MILLISECONDS = 200 };

struct Supervisor {
    SupervisorSetup setup;
    int stop_event;
    pthread_t thread;
    Strings writable;
    Strings tool_writable; /* with the others */
    const char *tool_argument;
    Reach tool_reach;
    Sockets sockets;
    Arena arena;
};

static void judge(Supervisor *supervisor, Call *call, bool is_tool) {
    Sockets *sockets = &supervisor->sockets;
    Reach reach = sockets->destinations.reach;
    sockets->writable = is_tool ? &supervisor->tool_writable : &supervisor->writable;
    sockets->destinations.reach = is_tool ? supervisor->tool_reach : reach;
    if (!file_calls_judge(call, sockets->writable) && !socket_calls_judge(call, sockets)) {
        process_calls_judge(call);
    }
    sockets->destinations.reach = reach;
}

/* Each ioctl fails if the caller was killed or interrupted meanwhile, and then no answer is due. */
static void serve_call(Supervisor *supervisor) {
    const SupervisorSetup *setup = &supervisor->setup;
    struct seccomp_notif notice = {0};
    if (ioctl(setup->listener, SECCOMP_IOCTL_NOTIF_RECV, &notice) != 0) {
        return;
    }
    Call call = call_open(&notice);
    judge(supervisor, &call, false);
    if (call.is_answered && supervisor->tool_argument &&
        process_calls_is_tool(&call, setup->child, supervisor->tool_argument)) {
        call_close(&call);
        call = call_open(&notice);
        judge(supervisor, &call, true);
    }
    if (call.target && (call.is_answered || !supervisor->tool_argument)) {
        attempt_log_add(setup->log, call.kind, call.target);
    }
    struct seccomp_notif_resp answer = {
        .id = notice.id,
        .error = call.is_answered ? -call.error : 0,
        .flags = call.is_answered ? 0 : SECCOMP_USER_NOTIF_FLAG_CONTINUE};
    TEMP_FAILURE_RETRY(ioctl(setup->listener, SECCOMP_IOCTL_NOTIF_SEND, &answer));
    call_close(&call);
}

/* The child and its group's leader are waited for by whoever started them. */
static void reap_orphans(const SupervisorSetup *setup) {
    for (;;) {
        siginfo_t ended = {0};
        if (waitid(P_PGID, (id_t)setup->group, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 ||
            ended.si_pid == 0 || ended.si_pid == setup->child || ended.si_pid == setup->group) {
            return;
        }
        waitpid(ended.si_pid, NULL, WNOHANG);
    }
}

static void *serve(void *argument) {
    Supervisor *supervisor = argument;
    struct pollfd watched[] = {{supervisor->stop_event, POLLIN, 0},
                               {supervisor->setup.listener, POLLIN, 0}};
    for (;;) {
        int ready = poll(watched, COUNT_OF(watched), REAPING_MILLISECONDS);
        if (ready > 0 && (watched[0].revents != 0 || watched[1].revents & POLLHUP)) {
            return NULL;
        }
        reap_orphans(&supervisor->setup);
        if (ready > 0 && watched[1].revents & POLLIN) {
            serve_call(supervisor);
        }
    }
}

static void add_real_paths(const Strings *paths, Arena *arena, Strings *real_paths) {
    array_each(path, paths) {
        const char *real = path_resolve(arena, *path);
        array_push(real_paths, real ? real : arena_string(arena, text_of(*path)));
    }
}

static void copy_rules(Supervisor *supervisor, const Confinement *confinement,
                       const Strings *writable) {
    Arena *arena = &supervisor->arena;
    add_real_paths(writable, arena, &supervisor->writable);
    add_real_paths(writable, arena, &supervisor->tool_writable);
    add_real_paths(&confinement->tool_writable, arena, &supervisor->tool_writable);
    supervisor->tool_reach = confinement->tool_reach;
    if (confinement->tool_argument) {
        supervisor->tool_argument = arena_string(arena, text_of(confinement->tool_argument));
    }
    Destinations *destinations = &supervisor->sockets.destinations;
    destinations->reach = confinement->reach;
    destinations->own_folder = *supervisor->writable.items;
    array_each(service, &confinement->services) {
        array_push(&destinations->services.named, arena_string(arena, text_of(*service)));
    }
}

static void free_supervisor(Supervisor *supervisor) {
    close(supervisor->setup.listener);
    close(supervisor->stop_event);
    array_free(&supervisor->sockets.destinations.services.named);
    sockets_free(&supervisor->sockets);
    array_free(&supervisor->writable);
    array_free(&supervisor->tool_writable);
    arena_free(&supervisor->arena);
    free(supervisor);
}

Supervisor *supervisor_start(const SupervisorSetup *setup, Error *error) {
    /* Yama lets a process read only its descendants' memory, so a daemon must stay one. */
    prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0);
    ioctl(setup->listener, NOTIF_SET_FLAGS, WAKE_ON_SAME_PROCESSOR);
    Supervisor *supervisor = memory_zeroed(1, sizeof(Supervisor));
    supervisor->setup = *setup;
    copy_rules(supervisor, setup->confinement, setup->writable);
    supervisor->stop_event = eventfd(0, EFD_CLOEXEC);
    if (supervisor->stop_event >= 0) {
        errno = pthread_create(&supervisor->thread, NULL, serve, supervisor);
    }
    if (errno != 0) {
        error_set_system(error, "start", "a thread");
        free_supervisor(supervisor);
        return NULL;
    }
    return supervisor;
}

void supervisor_stop(Supervisor *supervisor) {
    if (supervisor) {
        eventfd_write(supervisor->stop_event, 1);
        pthread_join(supervisor->thread, NULL);
        free_supervisor(supervisor);
    }
}
