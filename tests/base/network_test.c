/* Every test that opens a socket does so in the namespaces of support/network.h. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/network/dns.h"
#include "base/network_child.h"
#include "base/process.h"
#include "support/network.h"
#include "support/scratch.h"
#include "support/test.h"

#define OUTSIDE OUTSIDE_ADDRESS " " OUTSIDE_PORT
#define OUTSIDE_V6 OUTSIDE_ADDRESS_V6 " " OUTSIDE_PORT
#define NOTED OUTSIDE_ADDRESS ":" OUTSIDE_PORT
#define NOTED_V6 "[" OUTSIDE_ADDRESS_V6 "]:" OUTSIDE_PORT

enum { SECONDS = 60, NOBODY = 65534 };

typedef struct {
    const char *step;
    int result;
    const char *noted;
} Step;

static TestNetwork *enter_watchable_network(void) {
    if (!network_can_watch()) {
        print_message("Skipped, since this system cannot watch a child's network\n");
        skip();
    }
    return test_network_enter();
}

static Process *start_steps(Network network, const Step *steps, size_t count, Error *error) {
    Command command = {.network = network, .channels = 1};
    array_push(&command.arguments, THIS_PROGRAM);
    array_push(&command.arguments, "child");
    for (size_t i = 0; i < count; i++) {
        array_push(&command.arguments, steps[i].step);
    }
    Process *child = process_start(&command, error);
    command_free(&command);
    return child;
}

/* Appends "STEP: ERRNO [HOST]". */
static void read_step(Process *child, const char *step, Buffer *out) {
    char result = -1;
    process_read(child, 0, &result, 1, clock_now() + SECONDS);
    buffer_format(out, "%s: %d [", step, result);
    process_take_outside_host(child, out);
    buffer_add_string(out, "]");
}

static void assert_step(Process *child, Step step) {
    Buffer got = {0};
    Buffer expected = {0};
    read_step(child, step.step, &got);
    buffer_format(&expected, "%s: %d [%s]", step.step, step.result, step.noted);
    assert_string_equal(got.data, expected.data);
    buffer_free(&got);
    buffer_free(&expected);
}

static void assert_steps(Network network, const Step *steps, size_t count) {
    Error error;
    Process *child = start_steps(network, steps, count, &error);
    assert_ok(child, &error);
    for (size_t i = 0; i < count; i++) {
        assert_step(child, steps[i]);
    }
    process_stop(child);
}

#define ASSERT_STEPS(network, ...)                                                                 \
    assert_steps(network, (Step[]){__VA_ARGS__}, COUNT_OF(((Step[]){__VA_ARGS__})))

static void assert_outside_steps(Network network, int result) {
    ASSERT_STEPS(network, {"tcp " OUTSIDE, result, NOTED}, {"tcp " OUTSIDE_V6, result, NOTED_V6},
                 {"tcp ::ffff:" OUTSIDE, result, NOTED}, {"forked " OUTSIDE, result, NOTED},
                 {"fastopen " OUTSIDE, result, NOTED}, {"sendto " OUTSIDE, result, NOTED},
                 {"sendmsg " OUTSIDE_V6, result, NOTED_V6}, {"sendmmsg " OUTSIDE, result, NOTED});
}

TEST(an_open_network_notes_nothing) {
    TestNetwork *network = test_network_enter();
    ASSERT_STEPS(NETWORK_OPEN, {"tcp " OUTSIDE, 0, ""}, {"resolve " OUTSIDE_NAME, 0, ""});
    assert_int_equal(test_network_connections(network), 1);
    test_network_close(network);
}

TEST(a_watched_child_reaches_outside_hosts_and_each_way_is_noted) {
    TestNetwork *network = enter_watchable_network();
    assert_outside_steps(NETWORK_WATCHED, 0);
    assert_int_equal(test_network_connections(network), 5);
    assert_int_equal(test_network_datagrams(network), 3);
    test_network_close(network);
}

TEST(with_only_loopback_each_way_is_noted_and_nothing_arrives) {
    TestNetwork *network = enter_watchable_network();
    assert_outside_steps(NETWORK_LOOPBACK, ENETUNREACH);
    ASSERT_STEPS(NETWORK_LOOPBACK, {"send " OUTSIDE, ENETUNREACH, ""},
                 {"write " OUTSIDE, ENETUNREACH, ""}, {"write 127.0.0.1 53", EDESTADDRREQ, ""},
                 {"uring", ENOSYS, ""});
    assert_int_equal(test_network_connections(network), 0);
    assert_int_equal(test_network_datagrams(network), 0);
    assert_int_equal(test_network_queries(network), 0);
    test_network_close(network);
}

/* Nothing listens on the port, so a refusal shows that the call reached the kernel. */
TEST(this_machine_is_not_outside) {
    TestNetwork *network = enter_watchable_network();
    for (Network mode = NETWORK_WATCHED; mode <= NETWORK_LOOPBACK; mode++) {
        ASSERT_STEPS(
            mode, {"tcp 127.0.0.1 9", ECONNREFUSED, ""}, {"tcp 127.1.2.3 9", ECONNREFUSED, ""},
            {"tcp ::1 9", ECONNREFUSED, ""}, {"tcp ::ffff:127.0.0.1 9", ECONNREFUSED, ""},
            {"tcp 0.0.0.0 9", ECONNREFUSED, ""}, {"tcp :: 9", ECONNREFUSED, ""},
            {"tcp " INSIDE_ADDRESS " 9", ECONNREFUSED, ""},
            {"tcp ::ffff:" INSIDE_ADDRESS " 9", ECONNREFUSED, ""},
            {"tcp " INSIDE_ADDRESS_V6 " 9", ECONNREFUSED, ""}, {"sendmmsg 127.0.0.1 9", 0, ""},
            {"send 127.0.0.1 9", 0, ""}, {"unix", 0, ""}, {"resolve localhost", 0, ""});
    }
    test_network_close(network);
}

TEST(a_connected_udp_socket_counts_once_it_sends) {
    TestNetwork *network = enter_watchable_network();
    ASSERT_STEPS(NETWORK_WATCHED, {"probe " OUTSIDE, 0, ""}, {"probe " OUTSIDE_V6, 0, ""},
                 {"probe " OUTSIDE_ADDRESS " 53", 0, ""}, {"reconnect " OUTSIDE, 0, ""},
                 {"send " OUTSIDE, 0, NOTED}, {"send ::ffff:" OUTSIDE, 0, NOTED});
    assert_int_equal(test_network_datagrams(network), 2);
    test_network_close(network);
}

TEST(a_name_look_up_counts_unless_it_is_about_this_machine) {
    TestNetwork *network = enter_watchable_network();
    for (Network mode = NETWORK_WATCHED; mode <= NETWORK_LOOPBACK; mode++) {
        bool is_open = mode == NETWORK_WATCHED;
        uint32_t queries = test_network_queries(network);
        ASSERT_STEPS(
            mode,
            {"resolve " OUTSIDE_NAME, is_open ? 0 : ENOENT, "a name look-up of " OUTSIDE_NAME},
            {"resolve " INSIDE_NAME, ENOENT, ""}, {"resolve a.localhost", ENOENT, ""},
            {"resolve " INSIDE_NAME ".test", ENOENT, "a name look-up of " INSIDE_NAME ".test"},
            {"reverse " INSIDE_ADDRESS, ENOENT, ""}, {"reverse " INSIDE_ADDRESS_V6, ENOENT, ""},
            {"reverse " OUTSIDE_ADDRESS, ENOENT, "a name look-up of 2.2.0.192.in-addr.arpa"},
            {"sendto 127.0.0.1 53", is_open ? 0 : ENETUNREACH, "a name look-up"},
            {"tcp 127.0.0.1 53", is_open ? ECONNREFUSED : ENETUNREACH, "a name look-up"});
        assert_int_equal(test_network_queries(network) > queries, is_open);
    }
    test_network_close(network);
}

TEST(a_query_that_is_cut_short_has_no_name) {
    static const char query[] = "123456789012\3W\nw\4test";
    for (size_t size = 0; size <= sizeof query; size++) {
        char *packet = memcpy(memory_zeroed(size, 1), query, size);
        Buffer name = {0};
        assert_int_equal(dns_question((Text){packet, size}, &name), size == sizeof query);
        assert_true(size < sizeof query || text_is(buffer_text(&name), "w?w.test"));
        buffer_free(&name);
        free(packet);
    }
}

static void await_connections(TestNetwork *network, uint32_t count) {
    double deadline = clock_now() + SECONDS;
    while (test_network_connections(network) < count) {
        assert_true(clock_now() < deadline);
        usleep(1000);
    }
}

TEST(attempts_keep_their_order_with_the_channel_when_the_child_is_ahead) {
    TestNetwork *network = enter_watchable_network();
    const Step steps[] = {
        {"unix", 0, ""}, {"tcp " OUTSIDE_V6, 0, NOTED_V6}, {"unix", 0, ""},
        {"unix", 0, ""}, {"tcp " OUTSIDE, 0, NOTED},       {"tcp " OUTSIDE_V6, 0, NOTED_V6}};
    Error error;
    Process *child = start_steps(NETWORK_WATCHED, steps, COUNT_OF(steps), &error);
    assert_ok(child, &error);
    await_connections(network, 3);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        assert_step(child, steps[i]);
    }
    process_stop(child);
    test_network_close(network);
}

TEST(a_child_that_never_answers_is_noted_and_can_be_stopped) {
    TestNetwork *network = enter_watchable_network();
    const Step steps[] = {{"unix", 0, ""}, {.step = "repeat " OUTSIDE}};
    Error error;
    Process *child = start_steps(NETWORK_WATCHED, steps, COUNT_OF(steps), &error);
    assert_ok(child, &error);
    await_connections(network, 3);
    assert_step(child, steps[0]);
    char byte;
    Buffer host = {0};
    assert_int_equal(process_read(child, 0, &byte, 1, clock_now()), WAIT_TIMED_OUT);
    assert_true(process_take_outside_host(child, &host));
    assert_string_equal(host.data, NOTED);
    buffer_free(&host);
    process_stop(child);
    test_network_close(network);
}

static const char JAVA_CLIENT[] =
    "import java.io.*; import java.net.*;\n"
    "class Client {\n"
    "  interface Step { void run() throws IOException; }\n"
    "  public static void main(String[] words) throws IOException {\n"
    "    InetAddress outside = InetAddress.getByName(\"" OUTSIDE_ADDRESS "\");\n"
    "    int port = " OUTSIDE_PORT ";\n"
    "    Step[] steps = {\n"
    "      () -> new Socket(\"localhost\", new ServerSocket(0).getLocalPort()).close(),\n"
    "      () -> InetAddress.getLocalHost(),\n"
    "      () -> new DatagramSocket().connect(outside, port),\n"
    "      () -> new Socket(outside, port).getInputStream().read(),\n"
    "      () -> new Socket(\"" OUTSIDE_NAME "\", port).getInputStream().read(),\n"
    "      () -> { DatagramSocket socket = new DatagramSocket(); socket.connect(outside, port);\n"
    "              socket.send(new DatagramPacket(new byte[1], 1)); }};\n"
    "    OutputStream channel = new FileOutputStream(\"/proc/self/fd/4\");\n"
    "    for (Step step : steps) {\n"
    "      try { step.run(); channel.write(0); } catch (Exception e) { channel.write(1); }\n"
    "    }\n"
    "  }\n"
    "}\n";

TEST(a_confined_jvm_is_noted_only_when_it_reaches_outside) {
    TestNetwork *network = enter_watchable_network();
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "Client.java", JAVA_CLIENT);
    const char *words[] = {"java", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "Client.java"};
    for (Network mode = NETWORK_WATCHED; mode <= NETWORK_LOOPBACK; mode++) {
        Error error;
        Process *jvm = process_start(&(Command){.arguments = STRINGS_OF(words, COUNT_OF(words)),
                                                .folder = scratch.root,
                                                .writable = &STRINGS_OF(&scratch.root, 1),
                                                .network = mode,
                                                .channels = 1},
                                     &error);
        assert_ok(jvm, &error);
        bool fails = mode == NETWORK_LOOPBACK;
        assert_step(jvm, (Step){"start, and use loopback", 0, ""});
        assert_step(jvm, (Step){"own name, which no one knows", 1, ""});
        assert_step(jvm, (Step){"own address", fails, ""});
        assert_step(jvm, (Step){"by address", fails, NOTED});
        assert_step(jvm, (Step){"by name", fails, "a name look-up of " OUTSIDE_NAME});
        assert_step(jvm, (Step){"datagram", fails, fails ? "" : NOTED});
        process_stop(jvm);
        assert_int_equal(test_network_connections(network), 2);
    }
    scratch_close(&scratch);
    test_network_close(network);
}

static void deny_call(uint32_t call) {
    struct sock_filter filter[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){COUNT_OF(filter), filter});
}

/* Prints what becomes of a child in each mode, when this process lacks what `lacks` names. */
static _Noreturn void run_parent(const char *lacks) {
    if (strstr(lacks, "privileges")) {
        /* In a user namespace that has only root, denying the calls must do. */
        (void)!setresgid(NOBODY, NOBODY, NOBODY);
        (void)!setresuid(NOBODY, NOBODY, NOBODY);
        prctl(PR_SET_DUMPABLE, 1, 0, 0, 0);
        deny_call(SYS_unshare);
        deny_call(SYS_pidfd_getfd);
        deny_call(SYS_process_vm_readv);
    }
    if (strstr(lacks, "seccomp")) {
        deny_call(SYS_seccomp);
    }
    const Step steps[] = {{.step = "tcp " OUTSIDE}, {.step = "tcp 127.0.0.1 9"}};
    Buffer out = {0};
    buffer_add_string(&out, network_can_watch() ? "can watch" : "cannot watch");
    for (Network mode = NETWORK_WATCHED; mode <= NETWORK_LOOPBACK; mode++) {
        Error error;
        Process *child = start_steps(mode, steps, COUNT_OF(steps), &error);
        if (child) {
            read_step(child, "; outside", &out);
            read_step(child, ", loopback", &out);
        } else {
            buffer_format(&out, "; %s", error.message);
        }
        process_stop(child);
    }
    _exit(write(STDOUT_FILENO, out.data, out.size) < 0);
}

static void assert_parent_prints(const char *lacks, const char *expected) {
    const char *words[] = {THIS_PROGRAM, "parent", lacks};
    Exit exit;
    Error error;
    assert_ok(process_run(&(Command){.arguments = STRINGS_OF(words, COUNT_OF(words))}, SECONDS,
                          &exit, &error),
              &error);
    assert_contains(buffer_text(&exit.output).data, expected);
    buffer_free(&exit.output);
}

_Static_assert(ENETUNREACH == 101 && ECONNREFUSED == 111, "the numbers in the texts below");

TEST(watching_needs_no_privileges) {
    TestNetwork *network = enter_watchable_network();
    assert_parent_prints("privileges", "can watch; outside: 0 [" NOTED "], loopback: 111 []"
                                       "; outside: 101 [" NOTED "], loopback: 111 []");
    assert_int_equal(test_network_connections(network), 1);
    test_network_close(network);
}

TEST(without_seccomp_only_loopback_takes_a_namespace_or_fails) {
    TestNetwork *network = test_network_enter();
    assert_parent_prints("seccomp", "cannot watch; outside: 0 [], loopback: 111 []"
                                    "; outside: 101 [], loopback: 111 []");
    assert_parent_prints("seccomp privileges", "cannot watch; outside: 0 [], loopback: 111 []"
                                               "; cannot keep the tests off the network");
    assert_int_equal(test_network_connections(network), 2);
    test_network_close(network);
}

int main(int count, char **words) {
    (void)signal(SIGPIPE, SIG_IGN);
    if (count > 2 && strcmp(words[1], "child") == 0) {
        network_child_run(words + 2);
    }
    if (count > 2 && strcmp(words[1], "parent") == 0) {
        run_parent(words[2]);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_open_network_notes_nothing),
        cmocka_unit_test(a_watched_child_reaches_outside_hosts_and_each_way_is_noted),
        cmocka_unit_test(with_only_loopback_each_way_is_noted_and_nothing_arrives),
        cmocka_unit_test(this_machine_is_not_outside),
        cmocka_unit_test(a_connected_udp_socket_counts_once_it_sends),
        cmocka_unit_test(a_name_look_up_counts_unless_it_is_about_this_machine),
        cmocka_unit_test(a_query_that_is_cut_short_has_no_name),
        cmocka_unit_test(attempts_keep_their_order_with_the_channel_when_the_child_is_ahead),
        cmocka_unit_test(a_child_that_never_answers_is_noted_and_can_be_stopped),
        cmocka_unit_test(a_confined_jvm_is_noted_only_when_it_reaches_outside),
        cmocka_unit_test(watching_needs_no_privileges),
        cmocka_unit_test(without_seccomp_only_loopback_takes_a_namespace_or_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
