/* The services that a user has named. One is written HOST:PORT, with a name, an IPv4 address or an
 * IPv6 address in brackets. A Unix socket is its path, or @NAME if it has none. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_SERVICES_H
#define DEEPREPAIR_BASE_CONFINEMENT_SERVICES_H

#include "base/arena.h"
#include "base/array.h"
#include "base/confinement/address.h"
#include "base/map.h"

/* Whether the text has one of these forms. */
bool service_is_well_formed(const char *service);

/* Whether a look-up of the host gives this address now. */
bool service_host_has_address(const char *host, const Address *address);

/* Set `named` alone. */
typedef struct {
    Strings named;
    Map addresses; /* that were found to be theirs; a name's addresses may come and go */
} Services;

bool services_have_address(Services *services, const Address *address);
bool services_have_socket(const Services *services, const char *real_path_or_name);

/* Whether a DNS query asks for one of them. With an empty name, whether any could. */
bool services_have_name(const Services *services, Text name);

#endif
