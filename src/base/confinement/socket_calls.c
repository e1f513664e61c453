#include "base/confinement/socket_calls.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stddef.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/xattr.h>

#include "base/confinement/dns.h"
#include "base/confinement/file_calls.h"

enum { PROTOCOL_BYTES = 32 };

/* A range of the caller's memory. */
typedef struct {
    uint64_t start;
    size_t size;
} Bytes;

static const int CALLS[] = {SYS_bind,   SYS_listen,  SYS_getsockname, SYS_connect,
                            SYS_sendto, SYS_sendmsg, SYS_sendmmsg};

void socket_calls_add_to(Filter *filter) {
    for (size_t i = 0; i < COUNT_OF(CALLS); i++) {
        filter_stop(filter, CALLS[i]);
    }
}

static bool read_or_refuse(Call *call, uint64_t start, void *out, size_t size) {
    bool ok = call_read(call, start, out, size);
    if (!ok) {
        call_answer(call, EFAULT);
    }
    return ok;
}

static bool read_address(Call *call, Bytes place, Address *address) {
    memset(address, 0, sizeof *address);
    return read_or_refuse(call, place.start, address, MIN(place.size, sizeof *address));
}

static uint64_t socket_inode(Call *call) {
    return listeners_inode(call, (int)call->arguments[0]);
}

/* The kernel's name, such as "TCP" or "UDPv6". */
static const char *protocol_of(Call *call) {
    char *name = arena_alloc(&call->arena, PROTOCOL_BYTES, 1);
    (void)getxattr(call_descriptor_path(call, (int)call->arguments[0]), "system.sockprotoname",
                   name, PROTOCOL_BYTES - 1);
    return name;
}

static bool is_ip(const Address *address) {
    return address->any.sa_family == AF_INET || address->any.sa_family == AF_INET6;
}

/* A real path, or @NAME. NULL if there is no such folder. */
static const char *name_of_local(Call *call, const Address *address, size_t size, bool follows) {
    const char *name = address->local.sun_path;
    size_t length = MIN(size - MIN(size, offsetof(struct sockaddr_un, sun_path)),
                        sizeof address->local.sun_path);
    if (name[0] == '\0') {
        return arena_format(&call->arena, "@%.*s", (int)MAX(length, 1) - 1, name + 1);
    }
    return call_resolve(call, AT_FDCWD, arena_string(&call->arena, (Text){name, length}), follows);
}

static void set_port(Call *call, Bytes place, Address *address, uint16_t port) {
    if (port != address_port(address)) {
        address->v4.sin_port = htons(port);
        if (!call_write(call, place.start + offsetof(struct sockaddr_in, sin_port),
                        &address->v4.sin_port, sizeof address->v4.sin_port)) {
            call_answer(call, EFAULT);
        }
    }
}

static void judge_bind(Call *call, Sockets *sockets) {
    Destinations *destinations = &sockets->destinations;
    Bytes place = {call->arguments[1], (uint32_t)call->arguments[2]};
    Address address;
    if (!read_address(call, place, &address)) {
        return;
    }
    if (is_ip(&address)) {
        listeners_add_own(&destinations->listeners, call);
        uint16_t port = fixed_ports_take(&destinations->fixed_ports, address_port(&address));
        if (port != address_port(&address)) {
            map_put(&sockets->moved_sockets, socket_inode(call), sockets->asked.count);
            array_push(&sockets->asked, (AskedAddress){address, address.any.sa_family == AF_INET
                                                                    ? sizeof address.v4
                                                                    : sizeof address.v6});
        }
        set_port(call, place, &address, port);
    } else if (address.any.sa_family == AF_UNIX) {
        const char *name = name_of_local(call, &address, place.size, false);
        if (name && name[0] == '/') {
            file_calls_judge_creation(call, name, sockets->writable);
        }
        if (name && !call->is_answered) {
            map_add(&destinations->own_names, text_hash(text_of(name), 0));
        }
    }
}

static void tell_asked_address(Call *call, const Sockets *sockets) {
    uint32_t index =
        sockets->asked.count > 0 ? map_get(&sockets->moved_sockets, socket_inode(call)) : NONE;
    socklen_t room = 0;
    if (index != NONE && read_or_refuse(call, call->arguments[2], &room, sizeof room)) {
        const AskedAddress *asked = &sockets->asked.items[index];
        bool ok = call_write(call, call->arguments[1], &asked->address, MIN(room, asked->size)) &&
                  call_write(call, call->arguments[2], &asked->size, sizeof asked->size);
        call_answer(call, ok ? 0 : EFAULT);
    }
}

static void judge_query(Call *call, Sockets *sockets, Bytes payload) {
    char packet[DNS_QUESTION_BYTES];
    size_t size = MIN(payload.size, sizeof packet);
    Buffer *name = arena_buffer(&call->arena);
    bool has_name =
        call_read(call, payload.start, packet, size) && dns_question((Text){packet, size}, name);
    destinations_judge_name(&sockets->destinations, call,
                            has_name ? buffer_text(name) : text_of(""));
}

/* Where no query could be allowed, the socket only seems to connect. The caller goes on to send its
 * query, which shows the name, and nothing can leave by a write() that the filter does not see.
 *
 * Only getaddrinfo gives an IPv6 socket an IPv4 address. It sends nothing there, and aborts if the
 * call seems to succeed but leaves the socket without an address. */
static void connect_to_name_server(Call *call, Sockets *sockets, bool is_same_family) {
    map_put(&sockets->name_server_sockets, socket_inode(call), 1);
    if (!destinations_allow_any_name(&sockets->destinations)) {
        call_answer(call, is_same_family ? 0 : ENETUNREACH);
    }
}

/* `payload` is NULL for a connect. */
static void judge_target(Call *call, Sockets *sockets, Bytes place, const Bytes *payload) {
    Destinations *destinations = &sockets->destinations;
    Address address;
    if (!read_address(call, place, &address)) {
        return;
    }
    const char *protocol = protocol_of(call);
    bool is_udp = text_starts_with(text_of(protocol), "UDP");
    if (payload && address.any.sa_family == AF_UNSPEC && strcmp(protocol, "UDP") == 0) {
        address.any.sa_family = AF_INET; /* as the kernel reads it */
    }
    if (is_udp) { /* it gets a port, to which the other side may answer */
        listeners_add_own(&destinations->listeners, call);
    }
    if (is_udp && !payload && sockets->name_server_sockets.count > 0) {
        map_put(&sockets->name_server_sockets, socket_inode(call), 0);
    }
    if (address.any.sa_family == AF_UNIX) {
        destinations_judge_local(destinations, call,
                                 name_of_local(call, &address, place.size, true));
    } else if (is_udp && address_port(&address) == DNS_PORT && payload) {
        judge_query(call, sockets, *payload);
    } else if (is_udp && address_port(&address) == DNS_PORT) {
        connect_to_name_server(
            call, sockets, (strcmp(protocol, "UDPv6") == 0) == (address.any.sa_family == AF_INET6));
    } else if (address.any.sa_family != AF_UNSPEC && address.any.sa_family != AF_NETLINK) {
        if (is_ip(&address) && address_is_local(&address)) {
            set_port(call, place, &address,
                     fixed_ports_real(&destinations->fixed_ports, address_port(&address)));
        }
        destinations_judge_address(destinations, call, &address, is_udp, payload != NULL);
    }
}

static void judge_send(Call *call, Sockets *sockets, Bytes place, Bytes payload) {
    if (place.start != 0 && place.size != 0) {
        judge_target(call, sockets, place, &payload);
    } else if (sockets->name_server_sockets.count > 0 &&
               map_get(&sockets->name_server_sockets, socket_inode(call)) == 1) {
        judge_query(call, sockets, payload);
    }
}

static void judge_messages(Call *call, Sockets *sockets, uint32_t count) {
    for (uint32_t i = 0; i < MIN(count, IOV_MAX) && !call->is_answered; i++) {
        struct msghdr message;
        struct iovec first = {0};
        if (read_or_refuse(call, call->arguments[1] + i * sizeof(struct mmsghdr), &message,
                           sizeof message) &&
            (message.msg_iovlen == 0 ||
             read_or_refuse(call, (uintptr_t)message.msg_iov, &first, sizeof first))) {
            judge_send(call, sockets, (Bytes){(uintptr_t)message.msg_name, message.msg_namelen},
                       (Bytes){(uintptr_t)first.iov_base, first.iov_len});
        }
    }
}

bool socket_calls_judge(Call *call, Sockets *sockets) {
    const __u64 *arguments = call->arguments;
    switch (call->number) {
    case SYS_bind:
        judge_bind(call, sockets);
        return true;
    case SYS_listen:
        listeners_add_own(&sockets->destinations.listeners, call);
        return true;
    case SYS_getsockname:
        tell_asked_address(call, sockets);
        return true;
    case SYS_connect:
        judge_target(call, sockets, (Bytes){arguments[1], (uint32_t)arguments[2]}, NULL);
        return true;
    case SYS_sendto:
        judge_send(call, sockets, (Bytes){arguments[4], (uint32_t)arguments[5]},
                   (Bytes){arguments[1], arguments[2]});
        return true;
    case SYS_sendmsg:
    case SYS_sendmmsg:
        judge_messages(call, sockets, call->number == SYS_sendmsg ? 1 : (uint32_t)arguments[2]);
        return true;
    default:
        return false;
    }
}

void sockets_free(Sockets *sockets) {
    destinations_free(&sockets->destinations);
    map_free(&sockets->name_server_sockets);
    map_free(&sockets->moved_sockets);
    array_free(&sockets->asked);
}
