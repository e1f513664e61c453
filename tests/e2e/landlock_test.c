/* Landlock's first version, on a later kernel. Told that the version is 1, the program leaves out
 * the right to move files, and the kernel then refuses moves just as that version does. */
#include <linux/filter.h>
#include <linux/landlock.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/network/network.h"
#include "e2e/harness.h"

static void *answer_version_1(void *argument) {
    struct pollfd listener = {*(int *)argument, POLLIN, 0};
    while (poll(&listener, 1, -1) < 0 || listener.revents == POLLIN) {
        struct seccomp_notif call = {0};
        if (ioctl(listener.fd, SECCOMP_IOCTL_NOTIF_RECV, &call) == 0) {
            ioctl(listener.fd, SECCOMP_IOCTL_NOTIF_SEND,
                  &(struct seccomp_notif_resp){.id = call.id, .val = 1});
        }
    }
    return NULL;
}

/* For the rest of this program, and all that it starts. */
static void pretend_version_1(void) {
    static int listener;
    struct sock_filter filter[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_landlock_create_ruleset, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[2])),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, LANDLOCK_CREATE_RULESET_VERSION, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    assert_int_equal(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), 0);
    listener = (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER,
                            &(struct sock_fprog){COUNT_OF(filter), filter});
    assert_true(listener >= 0);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, answer_version_1, &listener), 0);
    pthread_detach(thread);
}

TEST(a_later_landlock_lets_tests_move_files) {
    if (!confine_available() || confine_refuses_moves()) {
        print_message("Skipped, since this kernel has no Landlock of version 2 or later\n");
        skip();
    }
    Scratch scratch = open_case("moved-files");
    Run run = RUN(&scratch, "repair");
    assert_status(run, 3);
    assert_lacks(run.err, "Landlock");
    scratch_close(&scratch);
}

TEST(the_first_landlock_gets_a_warning_about_the_moves_that_fail) {
    if (!confine_available() || !network_can_watch()) {
        print_message("Skipped, since this system lacks Landlock or seccomp's notifications\n");
        skip();
    }
    pretend_version_1();
    Scratch scratch = open_case("moved-files");
    Run run = RUN(&scratch, "localize", "--json");
    assert_status(run, 0);
    assert_contains(run.err, "Landlock refuses to rename or link a file into another folder");
    const char *failing = json_at(&scratch, run.out, "tests.failing");
    assert_string_equal(json_at(&scratch, run.out, "tests.failing.#"), "4");
    assert_lacks(failing, "::renameInFolder\"");
    assert_lacks(failing, "::move\""); /* which falls back on copying */

    run = RUN(&scratch, "doctor");
    assert_status(run, 0);
    assert_contains(run.out, "Linux 5.19");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_landlock_lets_tests_move_files),
        cmocka_unit_test(the_first_landlock_gets_a_warning_about_the_moves_that_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
