#include "base/confinement/confinement.h"

#include <errno.h>
#include <linux/capability.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/confinement/call.h"
#include "base/confinement/filter.h"
#include "base/file.h"

enum { PROBE_MILLISECONDS = 10000 };

/* Root keeps what tests need for their own files and processes, and loses what would change the
 * machine: its routes, mounts, clock and modules. */
static bool drop_capabilities(void) {
    const uint32_t kept = 1U << CAP_CHOWN | 1U << CAP_DAC_OVERRIDE | 1U << CAP_DAC_READ_SEARCH |
                          1U << CAP_FOWNER | 1U << CAP_FSETID | 1U << CAP_KILL | 1U << CAP_SETGID |
                          1U << CAP_SETUID | 1U << CAP_NET_BIND_SERVICE;
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct has[_LINUX_CAPABILITY_U32S_3] = {0};
    if (syscall(SYS_capget, &header, has) != 0) {
        return false;
    }
    struct __user_cap_data_struct keeps[_LINUX_CAPABILITY_U32S_3] = {
        {has->effective & kept, has->permitted & kept, has->inheritable & kept}};
    return syscall(SYS_capset, &header, keeps) == 0;
}

int confinement_enter(pid_t group, Error *error) {
    int listener = drop_capabilities() ? filter_install(group) : -1;
    if (listener < 0) {
        error_set(error, "", "this system refuses seccomp's user notification (%s)",
                  strerror(errno));
    }
    return listener;
}

typedef struct {
    sem_t installed;
    int listener;
    Error *error;
} Probe;

static void *make_probe_call(void *argument) {
    Probe *probe = argument;
    int listener = probe->listener = confinement_enter(0, probe->error);
    sem_post(&probe->installed);
    if (listener >= 0) {
        syscall(SYS_connect, -1, "", 1);
    }
    return NULL;
}

static bool serve_probe_call(int listener) {
    struct pollfd watched = {listener, POLLIN, 0};
    struct seccomp_notif notice = {0};
    if (TEMP_FAILURE_RETRY(poll(&watched, 1, PROBE_MILLISECONDS)) != 1 ||
        !(watched.revents & POLLIN) || ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &notice) != 0) {
        return false;
    }
    Call call = call_open(&notice);
    char byte;
    bool is_readable = call_read(&call, call.arguments[1], &byte, 1);
    call_close(&call);
    struct seccomp_notif_resp answer = {.id = notice.id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
    return is_readable && ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &answer) == 0;
}

/* From level 2 on, Yama hides a child's memory from an ordinary parent. The probe would not notice,
 * as a process may always read its own. */
static bool yama_hides_children(void) {
    Buffer level = {0};
    Error ignored;
    bool hides = file_read("/proc/sys/kernel/yama/ptrace_scope", &level, &ignored) &&
                 buffer_text(&level).data[0] >= '2';
    buffer_free(&level);
    return hides;
}

/* It tries one call on a thread of its own, because the kernel's version says too little: a
 * container may refuse seccomp, or hold the one listener that a process can have. */
bool confinement_is_possible(Error *error) {
    if (yama_hides_children()) {
        return error_fail(error, "", "kernel.yama.ptrace_scope is above 1");
    }
    Probe probe = {.listener = -1, .error = error};
    pthread_t thread;
    sem_init(&probe.installed, 0, 0);
    errno = pthread_create(&thread, NULL, make_probe_call, &probe);
    bool ok = errno == 0 || error_fail_system(error, "start", "a thread");
    if (ok) {
        TEMP_FAILURE_RETRY(sem_wait(&probe.installed));
        ok = probe.listener >= 0 &&
             (serve_probe_call(probe.listener) ||
              error_fail(error, "", "this kernel is older than Linux 5.5, or hides /proc"));
        close(probe.listener); /* which ends a call that got no answer */
        pthread_join(thread, NULL);
    }
    sem_destroy(&probe.installed);
    return ok;
}
