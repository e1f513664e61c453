/* Socket addresses, and whether they lead out of this machine. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_ADDRESS_H
#define DEEPREPAIR_BASE_CONFINEMENT_ADDRESS_H

#include <netinet/in.h>
#include <sys/un.h>

#include "base/text.h"

enum { DNS_PORT = 53 };

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
    struct sockaddr_un local;
} Address;

/* 0 unless it is an IP address. */
uint16_t address_port(const Address *address);

/* Java reaches IPv4 hosts through IPv6 sockets, as ::ffff:a.b.c.d. This gives the IPv4 form. */
Address address_unmapped(const Address *address);

/* These three are for IP addresses. */
bool address_has_same_host(const Address *a, const Address *b);
bool address_is_unspecified(const Address *address);
bool address_has_route(const Address *address);

/* True for loopback, the unspecified address, and the addresses of this machine's interfaces. */
bool address_is_local(const Address *address);

/* Appends "192.0.2.1:80" or "[2001:db8::1]:80". */
void address_format(const Address *address, Buffer *out);

#endif
