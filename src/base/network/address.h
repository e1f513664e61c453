/* Socket addresses, and whether they lead out of this machine. */
#ifndef DEEPREPAIR_BASE_NETWORK_ADDRESS_H
#define DEEPREPAIR_BASE_NETWORK_ADDRESS_H

#include <netinet/in.h>

#include "base/text.h"

enum { DNS_PORT = 53 };

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} Address;

/* 0 unless it is an IP address. */
uint16_t address_port(const Address *address);

/* True for loopback, the unspecified address, the addresses of this machine's interfaces, and the
 * families that have no other host, such as AF_UNIX. */
bool address_is_local(const Address *address);

/* Appends "192.0.2.1:80" or "[2001:db8::1]:80". */
void address_format(const Address *address, Buffer *out);

#endif
