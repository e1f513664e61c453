/* The kernel lists every socket with its address and inode in /proc/net. Reading that takes a
 * millisecond, so an own socket that is still open answers for its address without it. */
#include "base/confinement/listeners.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { ADDRESS_COLUMN = 1, STATE_COLUMN = 3, INODE_COLUMN = 9, WORD_DIGITS = 8, LINE_BYTES = 512 };

typedef struct {
    const Address *target;
    bool is_udp;
    uint32_t own;     /* the socket that fits, or NONE */
    bool has_foreign; /* that fits */
    bool is_taken;    /* by a foreign one with the very address, which the kernel prefers */
} Search;

static uint64_t inode_at(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_ino : 0;
}

uint64_t listeners_inode(Call *call, int descriptor) {
    return inode_at(call_descriptor_path(call, descriptor));
}

void listeners_add_own(Listeners *listeners, Call *call) {
    int descriptor = (int)call->arguments[0];
    OwnSocket socket = {listeners_inode(call, descriptor), call->thread, descriptor};
    if (socket.inode != 0 && map_get(&listeners->by_inode, socket.inode) == NONE) {
        map_put(&listeners->by_inode, socket.inode, listeners->own.count);
        array_push(&listeners->own, socket);
    }
}

/* "0100007F:2328": the address as numbers of 32 bits in this machine's order, and the port. */
static Address read_address(const char *column) {
    size_t words = strcspn(column, ":") / WORD_DIGITS;
    Address address = {.any.sa_family = words == 1 ? AF_INET : AF_INET6};
    uint32_t *parts = words == 1 ? &address.v4.sin_addr.s_addr : address.v6.sin6_addr.s6_addr32;
    for (size_t i = 0; i < MIN(words, COUNT_OF(address.v6.sin6_addr.s6_addr32)); i++) {
        char digits[WORD_DIGITS + 1] = "";
        memcpy(digits, column + i * WORD_DIGITS, WORD_DIGITS);
        parts[i] = (uint32_t)strtoul(digits, NULL, 16);
    }
    address.v4.sin_port = htons((uint16_t)strtoul(column + strcspn(column, ":") + 1, NULL, 16));
    return address;
}

/* False once no later line can be a listener's. */
static bool read_line(const Listeners *listeners, char *line, Search *search) {
    const char *columns[INODE_COLUMN + 1];
    char *rest = NULL;
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        columns[i] = strtok_r(i == 0 ? line : NULL, " ", &rest);
        if (!columns[i] || (i == ADDRESS_COLUMN && !strchr(columns[i], ':'))) {
            return true; /* the heading */
        }
    }
    if (!search->is_udp && strtoul(columns[STATE_COLUMN], NULL, 16) != TCP_LISTEN) {
        return false;
    }
    Address bound = read_address(columns[ADDRESS_COLUMN]);
    bool is_exact = address_has_same_host(&bound, search->target);
    bool takes_all = address_is_unspecified(&bound) &&
                     (bound.any.sa_family == AF_INET6 || search->target->any.sa_family == AF_INET);
    if (address_port(&bound) == address_port(search->target) && (is_exact || takes_all)) {
        uint32_t own = map_get(&listeners->by_inode, strtoull(columns[INODE_COLUMN], NULL, 10));
        search->own = own == NONE ? search->own : own;
        search->has_foreign |= own == NONE;
        search->is_taken |= own == NONE && is_exact;
    }
    return true;
}

static void read_table(const Listeners *listeners, Call *call, const char *suffix, Search *search) {
    FILE *table = fopen(arena_format(&call->arena, "/proc/%d/net/%s%s", call->thread,
                                     search->is_udp ? "udp" : "tcp", suffix),
                        "re");
    char line[LINE_BYTES];
    while (table && fgets(line, sizeof line, table) && read_line(listeners, line, search)) {
    }
    if (table) {
        (void)fclose(table);
    }
}

/* The unspecified address leads to loopback. */
static Address destination_of(const Address *target) {
    Address plain = address_unmapped(target);
    if (address_is_unspecified(&plain) && plain.any.sa_family == AF_INET) {
        plain.v4.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    } else if (address_is_unspecified(&plain)) {
        plain.v6.sin6_addr = in6addr_loopback;
    }
    return plain;
}

ListenerKind listeners_find(Listeners *listeners, Call *call, const Address *target, bool is_udp) {
    Address destination = destination_of(target);
    Buffer *text = arena_buffer(&call->arena);
    address_format(&destination, text);
    uint64_t key = text_hash(buffer_text(text), is_udp);
    uint32_t last = map_get(&listeners->by_target, key);
    if (last != NONE) {
        const OwnSocket *known = &listeners->own.items[last];
        if (known->inode == inode_at(arena_format(&call->arena, "/proc/%d/fd/%d", known->thread,
                                                  known->descriptor))) {
            return LISTENER_OWN;
        }
    }
    Search search = {&destination, is_udp, .own = NONE};
    read_table(listeners, call, "", &search);
    read_table(listeners, call, "6", &search);
    if (search.own == NONE || search.is_taken) {
        return search.has_foreign ? LISTENER_FOREIGN : LISTENER_NONE;
    }
    listeners->own.items[search.own].thread = call->thread; /* the one that bound it may be gone */
    map_put(&listeners->by_target, key, search.own);
    return LISTENER_OWN;
}

void listeners_free(Listeners *listeners) {
    array_free(&listeners->own);
    map_free(&listeners->by_inode);
    map_free(&listeners->by_target);
}
