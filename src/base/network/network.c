#include "base/network/network.h"

#include <errno.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <net/if.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/file.h"
#include "base/network/socket_calls.h"

/* Other processors also have socketcall, which the filter does not know. */
#if defined(__x86_64__)
#define NATIVE_ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define NATIVE_ARCHITECTURE AUDIT_ARCH_AARCH64
#else
#define NATIVE_ARCHITECTURE 0
#endif

enum { FIRST_X32_CALL = 0x40000000, PROBE_MILLISECONDS = 10000 };

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define RETURN(action) BPF_STMT(BPF_RET | BPF_K, action)
#define RETURN_IF(test, value, action)                                                             \
    BPF_JUMP(BPF_JMP | (test) | BPF_K, value, 0, 1), RETURN(action)

/* Returns the listener, or -1. */
static int install_filter(Network network) {
    /* For io_uring and the calls of 32-bit programs, which could connect unseen. */
    uint32_t unseen = network == NETWORK_LOOPBACK ? SECCOMP_RET_ERRNO | ENOSYS : SECCOMP_RET_ALLOW;
    struct sock_filter filter[] = {
        LOAD(arch),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, NATIVE_ARCHITECTURE, 1, 0),
        RETURN(unseen),
        LOAD(nr),
        RETURN_IF(BPF_JGE, FIRST_X32_CALL, unseen),
        RETURN_IF(BPF_JEQ, SYS_io_uring_setup, unseen),
        RETURN_IF(BPF_JEQ, SYS_connect, SECCOMP_RET_USER_NOTIF),
        RETURN_IF(BPF_JEQ, SYS_sendto, SECCOMP_RET_USER_NOTIF),
        RETURN_IF(BPF_JEQ, SYS_sendmsg, SECCOMP_RET_USER_NOTIF),
        RETURN_IF(BPF_JEQ, SYS_sendmmsg, SECCOMP_RET_USER_NOTIF),
        RETURN(SECCOMP_RET_ALLOW),
    };
    if (NATIVE_ARCHITECTURE == 0 || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0) {
        return -1;
    }
    /* Without SPEC_ALLOW, kernels before 5.16 slow all of the child's code against Spectre. */
    return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                        SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                        &(struct sock_fprog){COUNT_OF(filter), filter});
}

typedef struct {
    sem_t installed;
    int listener;
} Probe;

static void *make_probe_call(void *argument) {
    Probe *probe = argument;
    int listener = probe->listener = install_filter(NETWORK_WATCHED);
    sem_post(&probe->installed);
    if (listener >= 0) {
        struct sockaddr address = {.sa_family = AF_UNIX};
        syscall(SYS_connect, -1, &address, sizeof address);
    }
    return NULL;
}

static bool serve_probe_call(int listener) {
    struct pollfd watched = {listener, POLLIN, 0};
    struct seccomp_notif call = {0};
    if (TEMP_FAILURE_RETRY(poll(&watched, 1, PROBE_MILLISECONDS)) != 1 ||
        !(watched.revents & POLLIN) || ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call) != 0) {
        return false;
    }
    UdpPeers peers = {0};
    Buffer host = {0};
    bool is_readable = socket_call_classify(&call, &peers, &host) == CALL_LOCAL;
    udp_peers_free(&peers);
    buffer_free(&host);
    struct seccomp_notif_resp answer = {.id = call.id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
    return is_readable && ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &answer) == 0;
}

/* From level 2 on, Yama hides a child's memory from its parent. The probe would not notice, as a
 * process may always read its own. */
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
bool network_can_watch(void) {
    Probe probe = {.listener = -1};
    pthread_t thread;
    bool can = false;
    sem_init(&probe.installed, 0, 0);
    if (!yama_hides_children() && pthread_create(&thread, NULL, make_probe_call, &probe) == 0) {
        TEMP_FAILURE_RETRY(sem_wait(&probe.installed));
        if (probe.listener >= 0) {
            can = serve_probe_call(probe.listener);
            close(probe.listener); /* which ends a call that got no answer */
        }
        pthread_join(thread, NULL);
    }
    sem_destroy(&probe.installed);
    return can;
}

static bool enter_loopback_namespace(Error *error) {
    int control = unshare(CLONE_NEWNET) == 0 ? socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0) : -1;
    struct ifreq loopback = {.ifr_name = "lo", .ifr_flags = IFF_UP};
    bool ok =
        (control >= 0 && ioctl(control, SIOCSIFFLAGS, &loopback) == 0) ||
        error_fail(error, "Leave out --no-network, and run in a container that has no network.",
                   "cannot keep the tests off the network: this system allows neither "
                   "seccomp's user notification (Linux 5.5) nor a network namespace (%s)",
                   strerror(errno));
    if (control >= 0) {
        close(control);
    }
    return ok;
}

bool network_restrict_thread(Network network, int *listener, Error *error) {
    *listener = network != NETWORK_OPEN && network_can_watch() ? install_filter(network) : -1;
    return *listener >= 0 || network != NETWORK_LOOPBACK || enter_loopback_namespace(error);
}
