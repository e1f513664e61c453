#include "base/network/socket_calls.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/network/dns.h"

enum { PATH_BYTES = 64, PROTOCOL_BYTES = 32 };

typedef struct {
    uint32_t thread;
    int descriptor;
    int memory; /* -1 until it is needed */
    UdpPeers *peers;
    Buffer *host;
} Call;

/* A range of the caller's memory. */
typedef struct {
    uint64_t start;
    size_t size;
} Range;

void udp_peers_free(UdpPeers *peers) {
    map_free(&peers->by_inode);
    array_free(&peers->peers);
}

static bool read_memory(Call *call, uint64_t start, void *out, size_t size) {
    if (call->memory < 0) {
        char path[PATH_BYTES];
        (void)snprintf(path, sizeof path, "/proc/%u/mem", call->thread);
        call->memory = open(path, O_RDONLY | O_CLOEXEC);
    }
    return call->memory >= 0 && pread(call->memory, out, size, (off_t)start) == (ssize_t)size;
}

static bool read_address(Call *call, Range range, Address *address) {
    memset(address, 0, sizeof *address);
    return read_memory(call, range.start, address, MIN(range.size, sizeof *address));
}

static const char *socket_path(const Call *call, char path[static PATH_BYTES]) {
    (void)snprintf(path, PATH_BYTES, "/proc/%u/fd/%d", call->thread, call->descriptor);
    return path;
}

/* It names the socket through every dup and fork. 0 if the descriptor is not open. */
static uint64_t socket_inode(const Call *call) {
    char path[PATH_BYTES];
    struct stat status;
    return stat(socket_path(call, path), &status) == 0 ? status.st_ino : 0;
}

/* The kernel's name, such as "TCP" or "UDPv6". */
static bool has_protocol(const Call *call, const char *protocol) {
    char path[PATH_BYTES];
    char name[PROTOCOL_BYTES] = "";
    return getxattr(socket_path(call, path), "system.sockprotoname", name, sizeof name - 1) > 0 &&
           strcmp(name, protocol) == 0;
}

static Address *recorded_peer(const Call *call) {
    UdpPeers *peers = call->peers;
    uint32_t index = peers->peers.count > 0 ? map_get(&peers->by_inode, socket_inode(call)) : NONE;
    return index == NONE ? NULL : &peers->peers.items[index];
}

/* A name server on this machine passes the question on. */
static bool leads_outside(const Address *address) {
    return address_port(address) == DNS_PORT || !address_is_local(address);
}

static void describe_host(Call *call, const Address *address, Range payload) {
    if (address_port(address) != DNS_PORT) {
        address_format(address, call->host);
        return;
    }
    char packet[DNS_QUESTION_BYTES];
    size_t size = MIN(payload.size, sizeof packet);
    Buffer name = {0};
    if (!read_memory(call, payload.start, packet, size) ||
        !dns_question((Text){packet, size}, &name)) {
        buffer_add_string(call->host, "a name look-up");
    } else if (!dns_name_is_local(buffer_text(&name))) {
        buffer_format(call->host, "a name look-up of %s", name.data);
    }
    buffer_free(&name);
}

static CallKind classify_connect(Call *call, Range target) {
    Address address;
    if (!read_address(call, target, &address)) {
        return CALL_UNREADABLE;
    }
    Address *earlier = recorded_peer(call);
    if (earlier) {
        *earlier = address;
    }
    if (!leads_outside(&address)) {
        return CALL_LOCAL;
    }
    bool is_v6 = has_protocol(call, "UDPv6");
    if (!is_v6 && !has_protocol(call, "UDP")) {
        describe_host(call, &address, (Range){0});
        return CALL_OUTSIDE;
    }
    if (!earlier) {
        map_put(&call->peers->by_inode, socket_inode(call), call->peers->peers.count);
        array_push(&call->peers->peers, address);
    }
    /* Only getaddrinfo gives an IPv6 socket an IPv4 address. It sends nothing there, and aborts if
     * the call seems to succeed but leaves the socket without an address. */
    bool is_same_family = is_v6 == (address.any.sa_family == AF_INET6);
    return address_port(&address) == DNS_PORT && is_same_family ? CALL_NAME_SERVER_CONNECT
                                                                : CALL_OUTSIDE;
}

static CallKind classify_send(Call *call, Range target, Range payload) {
    Address address;
    if (target.start == 0 || target.size == 0) {
        const Address *peer = recorded_peer(call);
        if (!peer) {
            return CALL_LOCAL;
        }
        address = *peer;
    } else if (!read_address(call, target, &address)) {
        return CALL_UNREADABLE;
    } else if (address.any.sa_family == AF_UNSPEC && has_protocol(call, "UDP")) {
        address.any.sa_family = AF_INET; /* as the kernel reads it */
    }
    if (!leads_outside(&address)) {
        return CALL_LOCAL;
    }
    describe_host(call, &address, payload);
    return CALL_OUTSIDE;
}

static CallKind classify_message(Call *call, uint64_t start) {
    struct msghdr message;
    struct iovec first = {0};
    if (!read_memory(call, start, &message, sizeof message) ||
        (message.msg_iovlen > 0 &&
         !read_memory(call, (uintptr_t)message.msg_iov, &first, sizeof first))) {
        return CALL_UNREADABLE;
    }
    return classify_send(call, (Range){(uintptr_t)message.msg_name, message.msg_namelen},
                         (Range){(uintptr_t)first.iov_base, first.iov_len});
}

static CallKind classify_messages(Call *call, uint64_t start, uint32_t count) {
    CallKind kind = CALL_LOCAL;
    size_t known = call->host->size;
    for (uint32_t i = 0; i < MIN(count, IOV_MAX) && call->host->size == known; i++) {
        CallKind next = classify_message(call, start + i * sizeof(struct mmsghdr));
        kind = next == CALL_LOCAL ? kind : next;
    }
    return kind;
}

CallKind socket_call_classify(const struct seccomp_notif *call, UdpPeers *peers, Buffer *host) {
    const __u64 *arguments = call->data.args;
    Call reader = {call->pid, (int)arguments[0], -1, peers, host};
    CallKind kind;
    switch (call->data.nr) {
    case SYS_connect:
        kind = classify_connect(&reader, (Range){arguments[1], (uint32_t)arguments[2]});
        break;
    case SYS_sendto:
        kind = classify_send(&reader, (Range){arguments[4], (uint32_t)arguments[5]},
                             (Range){arguments[1], arguments[2]});
        break;
    case SYS_sendmsg:
        kind = classify_message(&reader, arguments[1]);
        break;
    default:
        kind = classify_messages(&reader, arguments[1], (uint32_t)arguments[2]);
    }
    if (reader.memory >= 0) {
        close(reader.memory);
    }
    return kind;
}
