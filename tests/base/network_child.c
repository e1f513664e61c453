#include "base/network_child.h"

#include <errno.h>
#include <linux/io_uring.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/confinement/address.h"

enum { CHANNEL_IN = 3, CHANNEL = 4, MOST_DESCRIPTORS = 64, MOST_REPEATS = 100000 };

static Address parse_address(const char *host, const char *port) {
    struct addrinfo *found = NULL;
    if (getaddrinfo(host, port, &(struct addrinfo){.ai_flags = AI_NUMERICHOST}, &found) != 0) {
        _exit(1);
    }
    Address address = {0};
    memcpy(&address, found->ai_addr, found->ai_addrlen);
    freeaddrinfo(found);
    return address;
}

static int result_of(long returned) {
    return returned < 0 ? errno : 0;
}

static int use_tcp(const char *action, const Address *address) {
    int client = socket(address->any.sa_family, SOCK_STREAM, 0);
    int result =
        result_of(strcmp(action, "fastopen") == 0
                      ? sendto(client, "x", 1, MSG_FASTOPEN, &address->any, sizeof *address)
                      : connect(client, &address->any, sizeof *address));
    char greeting;
    if (result == 0 && strcmp(action, "touch") != 0) {
        (void)!read(client, &greeting, 1); /* so that the server has counted it */
    }
    close(client);
    return result;
}

static int use_tcp_in_child(const Address *address) {
    int status = 0;
    pid_t child = fork();
    if (child == 0) {
        _exit(use_tcp("tcp", address));
    }
    waitpid(child, &status, 0);
    return WEXITSTATUS(status);
}

static long use_udp(const char *action, Address *address, Address *loopback) {
    int client = socket(address->any.sa_family, SOCK_DGRAM, 0);
    struct iovec byte = {"x", 1};
    struct mmsghdr messages[] = {
        {.msg_hdr = {loopback, sizeof *loopback, .msg_iov = &byte, .msg_iovlen = 1}},
        {.msg_hdr = {address, sizeof *address, .msg_iov = &byte, .msg_iovlen = 1}},
    };
    if (strcmp(action, "sendto") == 0) {
        return sendto(client, "x", 1, 0, &address->any, sizeof *address);
    }
    if (strcmp(action, "sendmsg") == 0) {
        return sendmsg(client, &messages[1].msg_hdr, 0);
    }
    if (strcmp(action, "sendmmsg") == 0) {
        return sendmmsg(client, messages, 2, 0);
    }
    int connected = connect(client, &address->any, sizeof *address);
    if (strcmp(action, "reconnect") == 0) {
        connected = connect(client, &loopback->any, sizeof *loopback);
    }
    if (connected != 0 || strcmp(action, "probe") == 0) {
        return connected;
    }
    return strcmp(action, "write") == 0 ? write(client, "x", 1) : send(client, "x", 1, 0);
}

static int serve(const Address *address, int type) {
    int server = socket(address->any.sa_family, type, 0);
    uint16_t asked = address_port(address);
    Address told = {0};
    if (bind(server, &address->any, sizeof *address) != 0 ||
        (type == SOCK_STREAM && listen(server, 1) != 0) ||
        getsockname(server, &told.any, &(socklen_t){sizeof told}) != 0) {
        return errno;
    }
    return address_port(&told) == asked ? 0 : EINVAL;
}

static int use_address(const char *action, const char *host, const char *port) {
    Address address = parse_address(host, port);
    Address loopback = parse_address("127.0.0.1", port);
    char name[NI_MAXHOST];
    if (strcmp(action, "reverse") == 0) {
        return getnameinfo(&address.any, sizeof address, name, sizeof name, NULL, 0, NI_NAMEREQD)
                   ? ENOENT
                   : 0;
    }
    for (int i = 0; strcmp(action, "repeat") == 0 && i < MOST_REPEATS; i++) {
        use_tcp(action, &address);
    }
    if (strcmp(action, "listen") == 0 || strcmp(action, "receive") == 0) {
        return serve(&address, action[0] == 'l' ? SOCK_STREAM : SOCK_DGRAM);
    }
    if (strcmp(action, "forked") == 0) {
        return use_tcp_in_child(&address);
    }
    if (strcmp(action, "tcp") == 0 || strcmp(action, "touch") == 0 ||
        strcmp(action, "fastopen") == 0) {
        return use_tcp(action, &address);
    }
    return result_of(use_udp(action, &address, &loopback));
}

static int run_step(const char *step) {
    char action[16] = "";
    char host[64] = "";
    char port[8] = "0";
    (void)sscanf(step, "%15s %63s %7s", action, host, port);
    if (strcmp(action, "resolve") == 0) {
        struct addrinfo *found = NULL;
        return getaddrinfo(host, port, NULL, &found) == 0 ? 0 : ENOENT;
    }
    if (strcmp(action, "wait") == 0) {
        return result_of(read(CHANNEL_IN, host, 1));
    }
    for (int i = CHANNEL + 1; strcmp(action, "close") == 0; i++) {
        if (close(i) != 0 && i > MOST_DESCRIPTORS) {
            return 0;
        }
    }
    if (strcmp(action, "local") == 0) {
        Address address = {.local.sun_family = AF_UNIX};
        memcpy(address.local.sun_path, host, sizeof host);
        return result_of(
            connect(socket(AF_UNIX, SOCK_STREAM, 0), &address.any, sizeof address.local));
    }
    if (strcmp(action, "uring") == 0) {
        return result_of(syscall(SYS_io_uring_setup, 1, &(struct io_uring_params){0}));
    }
    if (strcmp(action, "unix") == 0) {
        int ends[2];
        struct msghdr message = {.msg_iov = &(struct iovec){"x", 1}, .msg_iovlen = 1};
        return result_of(
            socketpair(AF_UNIX, SOCK_DGRAM, 0, ends) < 0 ? -1 : sendmsg(ends[0], &message, 0));
    }
    return use_address(action, host, port);
}

void network_child_run(char **steps) {
    for (; *steps; steps++) {
        unsigned char result = (unsigned char)run_step(*steps);
        (void)!write(CHANNEL, &result, 1);
    }
    _exit(0);
}
