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
#include "base/confinement/dns.h"
#include "base/confinement/services.h"
#include "base/network_child.h"
#include "base/process.h"
#include "support/network.h"
#include "support/scratch.h"
#include "support/test.h"

#define OUTSIDE OUTSIDE_ADDRESS " " OUTSIDE_PORT
#define OUTSIDE_V6 OUTSIDE_ADDRESS_V6 " " OUTSIDE_PORT
#define SERVICE OUTSIDE_ADDRESS ":" OUTSIDE_PORT
#define SERVICE_V6 "[" OUTSIDE_ADDRESS_V6 "]:" OUTSIDE_PORT
#define NOTED "service " SERVICE
#define NOTED_V6 "service " SERVICE_V6
#define LOOKED_UP "host " OUTSIDE_NAME ":53"

enum { SECONDS = 60, NOBODY = 65534 };

typedef struct {
    const char *step;
    int result;
    const char *noted;
} Step;

static const Confinement *const OWN = &(Confinement){.reach = REACH_OWN};
static const Confinement *const MACHINE = &(Confinement){.reach = REACH_MACHINE};
static const Confinement *const ANY = &(Confinement){.reach = REACH_ANY};

static Process *start_steps(const Confinement *network, const Step *steps, size_t count,
                            Error *error) {
    static const char *const nowhere = "/dev/null";
    Command command = {.writable = &STRINGS_OF(&nowhere, 1), .confinement = network, .channels = 1};
    array_push(&command.arguments, THIS_PROGRAM);
    array_push(&command.arguments, "child");
    for (size_t i = 0; i < count; i++) {
        array_push(&command.arguments, steps[i].step);
    }
    Process *child = process_start(&command, error);
    command_free(&command);
    return child;
}

/* Appends "KIND TARGET" for the weightiest one. */
static void add_attempt(Process *child, Buffer *out) {
    static const char *const KINDS[] = {"service", "host", "port"};
    Arena arena = {0};
    Attempts attempts = {0};
    process_take_attempts(child, &attempts, &arena);
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        if (attempts.of[kind]) {
            buffer_format(out, "%s %s", KINDS[kind], attempts.of[kind]);
            break;
        }
    }
    arena_free(&arena);
}

/* Appends "STEP: ERRNO [ATTEMPT]". */
static void read_step(Process *child, const char *step, Buffer *out) {
    char result = -1;
    process_read(child, 0, &result, 1, clock_now() + SECONDS);
    buffer_format(out, "%s: %d [", step, result);
    add_attempt(child, out);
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

static void assert_steps(const Confinement *network, const Step *steps, size_t count) {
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

static void assert_outside_steps(const Confinement *network, int result) {
    ASSERT_STEPS(network, {"receive 127.0.0.1 " OUTSIDE_PORT, 0, ""},
                 {"tcp " OUTSIDE, result, NOTED}, {"tcp " OUTSIDE_V6, result, NOTED_V6},
                 {"tcp ::ffff:" OUTSIDE, result, NOTED}, {"forked " OUTSIDE, result, NOTED},
                 {"fastopen " OUTSIDE, result, NOTED}, {"sendto " OUTSIDE, result, NOTED},
                 {"sendmsg " OUTSIDE_V6, result, NOTED_V6}, {"sendmmsg " OUTSIDE, result, NOTED});
}

TEST(an_unconfined_child_is_not_noted) {
    TestNetwork *network = test_network_enter();
    ASSERT_STEPS(NULL, {"tcp " OUTSIDE, 0, ""}, {"resolve " OUTSIDE_NAME, 0, ""});
    assert_int_equal(test_network_connections(network), 1);
    test_network_close(network);
}

TEST(unedited_code_reaches_outside_hosts_and_each_way_is_noted) {
    TestNetwork *network = test_network_enter();
    assert_outside_steps(ANY, 0);
    assert_int_equal(test_network_connections(network), 5);
    assert_int_equal(test_network_datagrams(network), 3);
    test_network_close(network);
}

TEST(edited_code_reaches_no_outside_host) {
    TestNetwork *network = test_network_enter();
    assert_outside_steps(OWN, ENETUNREACH);
    const Confinement *modes[] = {OWN, MACHINE};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        ASSERT_STEPS(modes[i], {"send " OUTSIDE, ENETUNREACH, "host " SERVICE},
                     {"write " OUTSIDE, ENETUNREACH, "host " SERVICE},
                     {"resolve " OUTSIDE_NAME, ENOENT, LOOKED_UP},
                     {"sendto 127.0.0.1 53", ENETUNREACH, ""},
                     {"tcp 127.0.0.1 53", ENETUNREACH, ""},
                     {"write 127.0.0.1 53", EDESTADDRREQ, ""}, {"uring", ENOSYS, ""});
    }
    ASSERT_STEPS(MACHINE, {"tcp " OUTSIDE, ENETUNREACH, "host " SERVICE});
    assert_int_equal(test_network_connections(network), 0);
    assert_int_equal(test_network_datagrams(network), 0);
    assert_int_equal(test_network_queries(network), 0);
    test_network_close(network);
}

TEST(edited_code_reaches_its_own_sockets_by_every_address) {
    TestNetwork *network = test_network_enter();
    ASSERT_STEPS(OWN, {"touch 127.0.0.1 9000", ECONNREFUSED, "port 127.0.0.1:9000"},
                 {"listen :: 9000", 0, ""}, {"touch 127.0.0.1 9000", 0, ""},
                 {"touch ::1 9000", 0, ""}, {"close", 0, ""}, {"listen 0.0.0.0 9001", 0, ""},
                 {"touch 0.0.0.0 9001", 0, ""}, {"touch ::ffff:" INSIDE_ADDRESS " 9001", 0, ""},
                 {"touch 127.0.0.1 9000", ECONNREFUSED, "port 127.0.0.1:9000"},
                 {"receive 127.0.0.1 9002", 0, ""}, {"sendmmsg 127.0.0.1 9002", 0, ""},
                 {"write 127.0.0.1 9002", 0, ""}, {"unix", 0, ""}, {"resolve localhost", 0, ""});
    test_network_close(network);
}

static Process *start_waiting(const Confinement *network, const Step *steps, size_t count) {
    Error error;
    Process *child = start_steps(network, steps, count, &error);
    assert_ok(child, &error);
    for (size_t i = 0; strcmp(steps[i].step, "wait") != 0; i++) {
        assert_step(child, steps[i]);
    }
    return child;
}

TEST(a_service_of_this_machine_is_only_for_unedited_code_unless_it_is_named) {
    TestNetwork *network = test_network_enter();
    const Step serving[] = {{"listen :: 9000", 0, ""},
                            {"listen 127.0.0.1 9001", 0, ""},
                            {"receive 0.0.0.0 9002", 0, ""},
                            {.step = "wait"}};
    Process *service = start_waiting(NULL, serving, COUNT_OF(serving));
    ASSERT_STEPS(OWN, {"touch 127.0.0.1 9000", ECONNREFUSED, "service 127.0.0.1:9000"},
                 {"touch ::1 9000", ECONNREFUSED, "service [::1]:9000"},
                 {"touch 127.1.2.3 9000", ECONNREFUSED, "service 127.1.2.3:9000"},
                 {"touch " INSIDE_ADDRESS " 9000", ECONNREFUSED, "service " INSIDE_ADDRESS ":9000"},
                 {"listen 127.0.0.2 9001", 0, ""},
                 {"touch 0.0.0.0 9001", ECONNREFUSED, "service 0.0.0.0:9001"},
                 {"write 127.0.0.1 9002", ECONNREFUSED, "service 127.0.0.1:9002"},
                 {"sendto 127.0.0.1 9002", ECONNREFUSED, "service 127.0.0.1:9002"});
    ASSERT_STEPS(MACHINE, {"touch 127.0.0.1 9000", 0, "service 127.0.0.1:9000"});
    const char *named = "localhost:9000";
    ASSERT_STEPS(&(Confinement){.services = STRINGS_OF(&named, 1)}, {"touch ::1 9000", 0, ""},
                 {"touch 127.0.0.1 9001", ECONNREFUSED, "service 127.0.0.1:9001"});
    process_stop(service);
    test_network_close(network);
}

TEST(a_unix_socket_is_a_service_too) {
    Scratch scratch = scratch_open();
    Address address = {.local.sun_family = AF_UNIX};
    const char *path = scratch_path(&scratch, "s");
    memcpy(address.local.sun_path, path, strlen(path));
    int server = socket(AF_UNIX, SOCK_STREAM, 0);
    assert_true(bind(server, &address.any, sizeof address.local) == 0 && listen(server, 2) == 0);
    const char *step = arena_format(&scratch.arena, "local %s", path);
    ASSERT_STEPS(OWN, {step, ECONNREFUSED, arena_format(&scratch.arena, "service %s", path)},
                 {arena_format(&scratch.arena, "%s2", step), ENOENT, ""});
    ASSERT_STEPS(&(Confinement){.services = STRINGS_OF(&path, 1)}, {step, 0, ""});
    close(server);
    scratch_close(&scratch);
}

TEST(a_named_host_is_looked_up_and_reached_and_no_other) {
    TestNetwork *network = test_network_enter();
    const char *named = OUTSIDE_NAME ":" OUTSIDE_PORT;
    const Confinement allowed = {.services = STRINGS_OF(&named, 1)};
    ASSERT_STEPS(&allowed, {"resolve other.test", ENOENT, "host other.test:53"});
    assert_int_equal(test_network_queries(network), 0);
    ASSERT_STEPS(&allowed, {"resolve " OUTSIDE_NAME, 0, ""}, {"tcp " OUTSIDE, 0, ""},
                 {"tcp " OUTSIDE_ADDRESS " 81", ENETUNREACH, "service " OUTSIDE_ADDRESS ":81"});
    assert_int_equal(test_network_connections(network), 1);
    test_network_close(network);
}

TEST(only_some_texts_name_a_service) {
    const char *good[] = {"localhost:1", "db.example:65535", "[::1]:80", "/run/s.sock", "@name"};
    const char *bad[] = {"",    "localhost", "5432",        ":80",  "a:0", "a:65536",
                         "a:x", "::1:80",    "http://a:80", "*:80", "/"};
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        assert_true(service_is_well_formed(good[i]));
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(service_is_well_formed(bad[i]));
    }
}

TEST(jobs_do_not_see_each_other_s_ports) {
    TestNetwork *network = test_network_enter();
    const Step first[] = {{"listen 0.0.0.0 9000", 0, ""}, {.step = "wait"}};
    Process *job = start_waiting(OWN, first, COUNT_OF(first));
    ASSERT_STEPS(ANY, {"touch 127.0.0.1 9000", ECONNREFUSED, ""}, {"listen 0.0.0.0 9000", 0, ""},
                 {"touch 127.0.0.1 9000", 0, ""}, {"listen 0.0.0.0 9000", EADDRINUSE, ""});
    process_stop(job);
    test_network_close(network);
}

TEST(a_name_look_up_counts_unless_it_is_about_this_machine) {
    TestNetwork *network = test_network_enter();
    ASSERT_STEPS(ANY, {"resolve " OUTSIDE_NAME, 0, LOOKED_UP},
                 {"tcp " OUTSIDE, 0, "service " OUTSIDE_NAME ":" OUTSIDE_PORT},
                 {"resolve " INSIDE_NAME, ENOENT, ""}, {"resolve a.localhost", ENOENT, ""},
                 {"resolve " INSIDE_NAME ".test", ENOENT, "host " INSIDE_NAME ".test:53"},
                 {"reverse " INSIDE_ADDRESS, ENOENT, ""},
                 {"reverse " INSIDE_ADDRESS_V6, ENOENT, ""},
                 {"reverse " OUTSIDE_ADDRESS, ENOENT, "host 2.2.0.192.in-addr.arpa:53"});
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
    TestNetwork *network = test_network_enter();
    const Step steps[] = {
        {"unix", 0, ""}, {"tcp " OUTSIDE_V6, 0, NOTED_V6}, {"unix", 0, ""},
        {"unix", 0, ""}, {"tcp " OUTSIDE, 0, NOTED},       {"tcp " OUTSIDE_V6, 0, NOTED_V6}};
    Error error;
    Process *child = start_steps(ANY, steps, COUNT_OF(steps), &error);
    assert_ok(child, &error);
    await_connections(network, 3);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        assert_step(child, steps[i]);
    }
    process_stop(child);
    test_network_close(network);
}

TEST(a_child_that_never_answers_is_noted_and_can_be_stopped) {
    TestNetwork *network = test_network_enter();
    const Step steps[] = {{"unix", 0, ""}, {.step = "repeat " OUTSIDE}};
    Error error;
    Process *child = start_steps(ANY, steps, COUNT_OF(steps), &error);
    assert_ok(child, &error);
    await_connections(network, 3);
    assert_step(child, steps[0]);
    char byte;
    Buffer host = {0};
    assert_int_equal(process_read(child, 0, &byte, 1, clock_now()), WAIT_TIMED_OUT);
    add_attempt(child, &host);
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
    TestNetwork *network = test_network_enter();
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "Client.java", JAVA_CLIENT);
    const char *words[] = {"java", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "Client.java"};
    for (int fails = 0; fails < 2; fails++) {
        Error error;
        Process *jvm = process_start(&(Command){.arguments = STRINGS_OF(words, COUNT_OF(words)),
                                                .folder = scratch.root,
                                                .writable = &STRINGS_OF(&scratch.root, 1),
                                                .confinement = fails ? OWN : ANY,
                                                .channels = 1},
                                     &error);
        assert_ok(jvm, &error);
        assert_step(jvm, (Step){"start, and use loopback", 0, ""});
        assert_step(jvm, (Step){"own name, which no one knows", 1, ""});
        assert_step(jvm, (Step){"own address", fails, "host " SERVICE});
        assert_step(jvm, (Step){"by address", fails, NOTED});
        assert_step(jvm, (Step){"by name", fails,
                                fails ? LOOKED_UP : "service " OUTSIDE_NAME ":" OUTSIDE_PORT});
        assert_step(jvm, (Step){"datagram", fails,
                                fails ? "host " SERVICE : "host " OUTSIDE_NAME ":" OUTSIDE_PORT});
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
    Error error;
    buffer_add_string(&out, confinement_is_possible(&error) ? "possible" : "impossible");
    for (int is_edited = 0; is_edited < 2; is_edited++) {
        Process *child = start_steps(is_edited ? OWN : ANY, steps, COUNT_OF(steps), &error);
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

TEST(confinement_needs_no_privileges) {
    TestNetwork *network = test_network_enter();
    assert_parent_prints("privileges",
                         "possible; outside: 0 [" NOTED "], loopback: 111 [port 127.0.0.1:9]"
                         "; outside: 101 [" NOTED "], loopback: 111 [port 127.0.0.1:9]");
    assert_int_equal(test_network_connections(network), 1);
    test_network_close(network);
}

TEST(without_seccomp_no_confined_child_starts) {
    TestNetwork *network = test_network_enter();
    assert_parent_prints("seccomp", "impossible; this system refuses seccomp's user notification");
    assert_int_equal(test_network_connections(network), 0);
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
        cmocka_unit_test(an_unconfined_child_is_not_noted),
        cmocka_unit_test(unedited_code_reaches_outside_hosts_and_each_way_is_noted),
        cmocka_unit_test(edited_code_reaches_no_outside_host),
        cmocka_unit_test(edited_code_reaches_its_own_sockets_by_every_address),
        cmocka_unit_test(a_service_of_this_machine_is_only_for_unedited_code_unless_it_is_named),
        cmocka_unit_test(a_unix_socket_is_a_service_too),
        cmocka_unit_test(a_named_host_is_looked_up_and_reached_and_no_other),
        cmocka_unit_test(only_some_texts_name_a_service),
        cmocka_unit_test(jobs_do_not_see_each_other_s_ports),
        cmocka_unit_test(a_name_look_up_counts_unless_it_is_about_this_machine),
        cmocka_unit_test(a_query_that_is_cut_short_has_no_name),
        cmocka_unit_test(attempts_keep_their_order_with_the_channel_when_the_child_is_ahead),
        cmocka_unit_test(a_child_that_never_answers_is_noted_and_can_be_stopped),
        cmocka_unit_test(a_confined_jvm_is_noted_only_when_it_reaches_outside),
        cmocka_unit_test(confinement_needs_no_privileges),
        cmocka_unit_test(without_seccomp_no_confined_child_starts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
