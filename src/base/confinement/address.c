#include "base/confinement/address.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <string.h>
#include <unistd.h>

Address address_unmapped(const Address *address) {
    if (address->any.sa_family != AF_INET6 || !IN6_IS_ADDR_V4MAPPED(&address->v6.sin6_addr)) {
        return *address;
    }
    Address plain = {.v4 = {.sin_family = AF_INET, .sin_port = address->v6.sin6_port}};
    memcpy(&plain.v4.sin_addr, &address->v6.sin6_addr.s6_addr[12], sizeof plain.v4.sin_addr);
    return plain;
}

uint16_t address_port(const Address *address) {
    switch (address->any.sa_family) {
    case AF_INET:
        return ntohs(address->v4.sin_port);
    case AF_INET6:
        return ntohs(address->v6.sin6_port);
    default:
        return 0;
    }
}

static bool is_same_host(const Address *address, const struct sockaddr *other) {
    if (!other || other->sa_family != address->any.sa_family) {
        return false;
    }
    if (other->sa_family == AF_INET) {
        return ((const struct sockaddr_in *)other)->sin_addr.s_addr == address->v4.sin_addr.s_addr;
    }
    return IN6_ARE_ADDR_EQUAL(&((const struct sockaddr_in6 *)other)->sin6_addr,
                              &address->v6.sin6_addr);
}

bool address_has_same_host(const Address *a, const Address *b) {
    Address plain_a = address_unmapped(a);
    Address plain_b = address_unmapped(b);
    return is_same_host(&plain_a, &plain_b.any);
}

bool address_is_unspecified(const Address *address) {
    Address plain = address_unmapped(address);
    return plain.any.sa_family == AF_INET ? plain.v4.sin_addr.s_addr == htonl(INADDR_ANY)
                                          : IN6_IS_ADDR_UNSPECIFIED(&plain.v6.sin6_addr);
}

/* Connecting a UDP socket sends nothing. */
bool address_has_route(const Address *address) {
    Address plain = address_unmapped(address);
    int probe = socket(plain.any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    bool has = probe >= 0 && connect(probe, &plain.any, sizeof plain) == 0;
    close(probe);
    return has;
}

/* Asked each time, because interfaces come and go during a run. */
static bool is_of_an_interface(const Address *address) {
    struct ifaddrs *interfaces = NULL;
    if (getifaddrs(&interfaces) != 0) {
        return false;
    }
    bool found = false;
    for (const struct ifaddrs *each = interfaces; each && !found; each = each->ifa_next) {
        found = is_same_host(address, each->ifa_addr);
    }
    freeifaddrs(interfaces);
    return found;
}

bool address_is_local(const Address *address) {
    Address plain = address_unmapped(address);
    switch (plain.any.sa_family) {
    case AF_INET:
        return ntohl(plain.v4.sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET ||
               plain.v4.sin_addr.s_addr == htonl(INADDR_ANY) || is_of_an_interface(&plain);
    case AF_INET6:
        return IN6_IS_ADDR_LOOPBACK(&plain.v6.sin6_addr) ||
               IN6_IS_ADDR_UNSPECIFIED(&plain.v6.sin6_addr) || is_of_an_interface(&plain);
    default:
        return false;
    }
}

void address_format(const Address *address, Buffer *out) {
    Address plain = address_unmapped(address);
    char host[INET6_ADDRSTRLEN];
    if (plain.any.sa_family == AF_INET) {
        buffer_format(out, "%s:%u", inet_ntop(AF_INET, &plain.v4.sin_addr, host, sizeof host),
                      address_port(&plain));
    } else if (plain.any.sa_family == AF_INET6) {
        buffer_format(out, "[%s]:%u", inet_ntop(AF_INET6, &plain.v6.sin6_addr, host, sizeof host),
                      address_port(&plain));
    } else {
        buffer_format(out, "an address of socket family %u", plain.any.sa_family);
    }
}
