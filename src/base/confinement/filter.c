#include "base/confinement/filter.h"

#include <errno.h>
#include <linux/audit.h>
#include <linux/fs.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/confinement/file_calls.h"
#include "base/confinement/process_calls.h"
#include "base/confinement/socket_calls.h"

/* Other processors also have socketcall, which the filter does not know. Both are little-endian, so
 * an argument's place holds its lower half. */
#if defined(__x86_64__)
#define NATIVE_ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define NATIVE_ARCHITECTURE AUDIT_ARCH_AARCH64
#else
#define NATIVE_ARCHITECTURE 0
#endif

/* Calls from fchmodat2 on (Linux 6.6) are answered as by an older kernel, so programs fall back on
 * those that the supervisor knows. x32's numbers are higher still. */
enum { FIRST_UNKNOWN_CALL = 452 };

#define FAIL_WITH(code) (SECCOMP_RET_ERRNO | (code))

static void add(Filter *filter, uint16_t code, uint32_t value, uint8_t if_true, uint8_t if_false) {
    array_push(filter, (struct sock_filter){code, if_true, if_false, value});
}

static void load(Filter *filter, size_t offset) {
    add(filter, BPF_LD | BPF_W | BPF_ABS, (uint32_t)offset, 0, 0);
}

static void answer_if(Filter *filter, uint16_t test, uint32_t value, uint32_t action) {
    add(filter, BPF_JMP | test | BPF_K, value, 0, 1);
    add(filter, BPF_RET | BPF_K, action, 0, 0);
}

/* The rule goes on with the argument loaded, for so many instructions. Its last is a return. */
static void begin_rule(Filter *filter, int number, int argument, uint8_t length) {
    add(filter, BPF_JMP | BPF_JEQ | BPF_K, (uint32_t)number, 0, length + 1);
    load(filter, offsetof(struct seccomp_data, args) + (size_t)argument * sizeof(uint64_t));
}

void filter_stop(Filter *filter, int number) {
    answer_if(filter, BPF_JEQ, (uint32_t)number, SECCOMP_RET_USER_NOTIF);
}

void filter_stop_if(Filter *filter, int number, int argument, uint32_t bits) {
    begin_rule(filter, number, argument, 3);
    answer_if(filter, BPF_JSET, bits, SECCOMP_RET_USER_NOTIF);
    add(filter, BPF_RET | BPF_K, SECCOMP_RET_ALLOW, 0, 0);
}

/* A daemon only seems to leave the group. So the group tells which processes are the child's own,
 * and ending it leaves none behind. */
static void keep_in_group(Filter *filter, pid_t group) {
    answer_if(filter, BPF_JEQ, SYS_setsid, FAIL_WITH(0));
    begin_rule(filter, SYS_setpgid, 1, 3);
    answer_if(filter, BPF_JEQ, (uint32_t)group, SECCOMP_RET_ALLOW);
    add(filter, BPF_RET | BPF_K, FAIL_WITH(0), 0, 0);
}

/* These would act unseen, and programs do without them. */
static void refuse_bypasses(Filter *filter) {
    answer_if(filter, BPF_JGE, FIRST_UNKNOWN_CALL, FAIL_WITH(ENOSYS));
    answer_if(filter, BPF_JEQ, SYS_io_uring_setup, FAIL_WITH(ENOSYS));
    answer_if(filter, BPF_JEQ, SYS_openat2, FAIL_WITH(ENOSYS));
    answer_if(filter, BPF_JEQ, SYS_pidfd_send_signal, FAIL_WITH(ENOSYS));
    answer_if(filter, BPF_JEQ, SYS_pidfd_getfd, FAIL_WITH(ENOSYS));
    begin_rule(filter, SYS_ioctl, 1, 7);
    answer_if(filter, BPF_JEQ, FS_IOC_SETFLAGS, FAIL_WITH(EPERM));
    answer_if(filter, BPF_JEQ, FS_IOC_FSSETXATTR, FAIL_WITH(EPERM));
    answer_if(filter, BPF_JEQ, TIOCSTI, FAIL_WITH(EPERM));
    add(filter, BPF_RET | BPF_K, SECCOMP_RET_ALLOW, 0, 0);
}

int filter_install(pid_t group) {
    Filter filter = {0};
    load(&filter, offsetof(struct seccomp_data, arch));
    add(&filter, BPF_JMP | BPF_JEQ | BPF_K, NATIVE_ARCHITECTURE, 1, 0);
    add(&filter, BPF_RET | BPF_K, FAIL_WITH(ENOSYS), 0, 0);
    load(&filter, offsetof(struct seccomp_data, nr));
    refuse_bypasses(&filter);
    keep_in_group(&filter, group);
    file_calls_add_to(&filter);
    process_calls_add_to(&filter);
    socket_calls_add_to(&filter);
    add(&filter, BPF_RET | BPF_K, SECCOMP_RET_ALLOW, 0, 0);

    int listener = -1;
    errno = ENOTSUP;
    if (NATIVE_ARCHITECTURE != 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0) {
        /* Without SPEC_ALLOW, kernels before 5.16 slow all of the child's code against Spectre. */
        listener = (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                                SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                                &(struct sock_fprog){(unsigned short)filter.count, filter.items});
    }
    array_free(&filter);
    return listener;
}
