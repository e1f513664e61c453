#include "support/network.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mount.h>
#include <unistd.h>

#include "base/confinement/address.h"
#include "base/confinement/dns.h"
#include "base/file.h"
#include "base/process.h"
#include "support/scratch.h"
#include "support/test.h"

enum { TCP_SERVER, UDP_SERVER, NAME_SERVER, SERVERS };

static const struct {
    const char *path;
    const char *content;
} NAME_FILES[] = {
    {"/etc/hosts", "127.0.0.1 localhost\n::1 localhost\n"},
    {"/etc/resolv.conf", "nameserver 127.0.0.1\nsearch " SEARCH_DOMAIN "\n"},
    {"/etc/nsswitch.conf", "hosts: files dns\n"},
};

struct TestNetwork {
    Scratch scratch;
    int sockets[SERVERS];
    uint32_t counts[SERVERS];
    int stop_event;
    pthread_mutex_t lock;
    pthread_t thread;
};

static bool write_setting(const char *path, const char *value) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    bool ok = file_write_all(descriptor, text_of(value));
    close(descriptor);
    return ok;
}

/* The kernel allows this only to a program that has a single thread. */
static bool become_root_of_user_namespace(void) {
    Arena arena = {0};
    const char *users = arena_format(&arena, "0 %u 1", geteuid());
    const char *groups = arena_format(&arena, "0 %u 1", getegid());
    bool ok = unshare(CLONE_NEWUSER) == 0 && write_setting("/proc/self/setgroups", "deny") &&
              write_setting("/proc/self/uid_map", users) &&
              write_setting("/proc/self/gid_map", groups);
    arena_free(&arena);
    return ok;
}

static bool enter_namespaces(void) {
    int kinds = CLONE_NEWNET | CLONE_NEWNS | CLONE_NEWUTS;
    return (unshare(kinds) == 0 || (become_root_of_user_namespace() && unshare(kinds) == 0)) &&
           mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0;
}

static int open_network_namespace(void) {
    int descriptor = open("/proc/thread-self/ns/net", O_RDONLY | O_CLOEXEC);
    assert_true(descriptor >= 0);
    return descriptor;
}

static void run_script(Scratch *scratch, const char *script) {
    const char *words[] = {"sh", "-ec",
                           arena_format(&scratch->arena, "PATH=$PATH:/usr/sbin:/sbin; %s", script)};
    Exit exit;
    Error error;
    assert_ok(
        process_run(&(Command){.arguments = STRINGS_OF(words, COUNT_OF(words))}, 60, &exit, &error),
        &error);
    assert_string_equal(buffer_text(&exit.output).data, "");
    assert_int_equal(exit.status, 0);
    buffer_free(&exit.output);
}

static void set_up_names(Scratch *scratch) {
    assert_int_equal(sethostname(INSIDE_NAME, strlen(INSIDE_NAME)), 0);
    for (size_t i = 0; i < COUNT_OF(NAME_FILES); i++) {
        const char *path = NAME_FILES[i].path;
        const char *copy = scratch_path(scratch, path_name(path));
        scratch_write(scratch, copy, NAME_FILES[i].content);
        assert_true(!file_exists(path) || mount(copy, path, NULL, MS_BIND, NULL) == 0);
    }
    if (file_is_folder("/var/run/nscd")) { /* which would look names up on the real network */
        assert_int_equal(mount("none", "/var/run/nscd", "tmpfs", 0, NULL), 0);
    }
}

/* On every address of the current namespace, IPv4 too. */
static int open_server(int type, uint16_t port) {
    int server = socket(AF_INET6, type | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    Address address = {.v6 = {.sin6_family = AF_INET6, .sin6_port = htons(port)}};
    assert_int_equal(bind(server, &address.any, sizeof address), 0);
    assert_true(type != SOCK_STREAM || listen(server, SOMAXCONN) == 0);
    return server;
}

static bool greet(int server) {
    int connection = accept4(server, NULL, NULL, SOCK_CLOEXEC);
    if (connection >= 0) {
        send(connection, OUTSIDE_GREETING, strlen(OUTSIDE_GREETING), MSG_NOSIGNAL);
        close(connection);
    }
    return connection >= 0;
}

/* The answer is the query with other flags, and for the one known name an A record. */
static bool answer_query(int server) {
    enum { FLAGS = 2, RESULT = 3, ANSWERS = 7, TYPE_FROM_END = 3, NO_SUCH_NAME = 3 };
    static const unsigned char record[] = {0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4};
    unsigned char packet[1024];
    Address client;
    socklen_t client_size = sizeof client;
    ssize_t got = recvfrom(server, packet, sizeof packet / 2, 0, &client.any, &client_size);
    Buffer name = {0};
    if (got > 0 && dns_question((Text){(char *)packet, (size_t)got}, &name)) {
        size_t size = (size_t)got;
        bool is_known = text_is(buffer_text(&name), OUTSIDE_NAME);
        packet[FLAGS] = 0x85;
        packet[RESULT] = is_known ? 0x80 : 0x80 | NO_SUCH_NAME;
        if (is_known && packet[size - TYPE_FROM_END] == 1) {
            packet[ANSWERS] = 1;
            memcpy(packet + size, record, sizeof record);
            inet_pton(AF_INET, OUTSIDE_ADDRESS, packet + size + sizeof record);
            size += sizeof record + sizeof(struct in_addr);
        }
        sendto(server, packet, size, 0, &client.any, client_size);
    }
    buffer_free(&name);
    return got >= 0;
}

/* Serves all that waits, so that the count which it returns does not lag. */
static uint32_t serve_pending(TestNetwork *network, int server) {
    int descriptor = network->sockets[server];
    char byte;
    pthread_mutex_lock(&network->lock);
    while (server == TCP_SERVER    ? greet(descriptor)
           : server == NAME_SERVER ? answer_query(descriptor)
                                   : recv(descriptor, &byte, 1, 0) >= 0) {
        network->counts[server]++;
    }
    uint32_t count = network->counts[server];
    pthread_mutex_unlock(&network->lock);
    return count;
}

static void *serve(void *argument) {
    TestNetwork *network = argument;
    struct pollfd watched[SERVERS + 1] = {[SERVERS] = {network->stop_event, POLLIN, 0}};
    for (int i = 0; i < SERVERS; i++) {
        watched[i] = (struct pollfd){network->sockets[i], POLLIN, 0};
    }
    while (poll(watched, COUNT_OF(watched), -1) < 0 || watched[SERVERS].revents == 0) {
        for (int i = 0; i < SERVERS; i++) {
            serve_pending(network, i);
        }
    }
    return NULL;
}

/* Each side knows the other's hardware address, so that no datagram waits for neighbour discovery
 * and arrives after it was counted. */
#define SET_UP_SIDE(own, other, OWN, OTHER)                                                        \
    "ip link set lo up; ip link set veth address 02:00:00:00:00:0" own " up;"                      \
    "ip address add " OWN##_ADDRESS "/24 dev veth;"                                                \
                                    "ip address add " OWN##_ADDRESS_V6                             \
        "/64 dev veth nodad;"                                                                      \
        "for host in " OTHER##_ADDRESS " " OTHER##_ADDRESS_V6                                      \
        "; do "                                                                                    \
        "ip neighbour add $host lladdr 02:00:00:00:00:0" other " dev veth; done;"

/* The kernel starts a link a moment after both of its ends are up. */
#define AWAIT_LINK "until ip link show veth | grep -q 'state UP'; do sleep 0.01; done"

TestNetwork *test_network_enter(void) {
    if (!enter_namespaces()) {
        print_message("Skipped, since namespaces cannot be made here: %s\n", strerror(errno));
        skip();
    }
    TestNetwork *network = memory_zeroed(1, sizeof(TestNetwork));
    Scratch *scratch = &network->scratch;
    *scratch = scratch_open();
    set_up_names(scratch);

    int inside = open_network_namespace();
    assert_int_equal(unshare(CLONE_NEWNET), 0);
    int outside = open_network_namespace();
    run_script(scratch, arena_format(&scratch->arena,
                                     "ip link add veth type veth peer veth netns /proc/%d/fd/%d",
                                     getpid(), inside));
    run_script(scratch, SET_UP_SIDE("2", "1", OUTSIDE, INSIDE));
    uint16_t port = (uint16_t)strtoul(OUTSIDE_PORT, NULL, 10);
    network->sockets[TCP_SERVER] = open_server(SOCK_STREAM, port);
    network->sockets[UDP_SERVER] = open_server(SOCK_DGRAM, port);

    assert_int_equal(setns(inside, CLONE_NEWNET), 0);
    run_script(scratch, SET_UP_SIDE("1", "2", INSIDE, OUTSIDE) AWAIT_LINK);
    assert_int_equal(setns(outside, CLONE_NEWNET), 0);
    run_script(scratch, AWAIT_LINK);
    assert_int_equal(setns(inside, CLONE_NEWNET), 0);
    network->sockets[NAME_SERVER] = open_server(SOCK_DGRAM, DNS_PORT);
    close(inside);
    close(outside);

    network->stop_event = eventfd(0, EFD_CLOEXEC);
    pthread_mutex_init(&network->lock, NULL);
    assert_int_equal(pthread_create(&network->thread, NULL, serve, network), 0);
    return network;
}

void test_network_close(TestNetwork *network) {
    eventfd_write(network->stop_event, 1);
    pthread_join(network->thread, NULL);
    close(network->stop_event);
    for (int i = 0; i < SERVERS; i++) {
        close(network->sockets[i]);
    }
    for (size_t i = 0; i < COUNT_OF(NAME_FILES); i++) {
        umount2(NAME_FILES[i].path, MNT_DETACH);
    }
    pthread_mutex_destroy(&network->lock);
    scratch_close(&network->scratch);
    free(network);
}

uint32_t test_network_connections(TestNetwork *network) {
    return serve_pending(network, TCP_SERVER);
}

uint32_t test_network_datagrams(TestNetwork *network) {
    return serve_pending(network, UDP_SERVER);
}

uint32_t test_network_queries(TestNetwork *network) {
    return serve_pending(network, NAME_SERVER);
}
