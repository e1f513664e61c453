/* Where a confined child may send to. Each judgement refuses the call or not, and notes it unless
 * the destination is the child's own or a service that the user has named. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_DESTINATIONS_H
#define DEEPREPAIR_BASE_CONFINEMENT_DESTINATIONS_H

#include "base/confinement/confinement.h"
#include "base/confinement/fixed_ports.h"
#include "base/confinement/listeners.h"
#include "base/confinement/services.h"

/* Set the first three. */
typedef struct {
    Reach reach;
    Services services;
    const char *own_folder; /* any Unix socket below it is the child's own */
    Listeners listeners;
    FixedPorts fixed_ports;
    Map own_names;    /* of the Unix sockets that it has bound, by hash */
    Buffer last_name; /* that it looked up */
} Destinations;

/* `sends` is false for a connect. */
void destinations_judge_address(Destinations *destinations, Call *call, const Address *address,
                                bool is_udp, bool sends);

/* For a Unix socket's real path or @NAME, or NULL if it cannot exist. */
void destinations_judge_local(Destinations *destinations, Call *call, const char *name);

/* For a DNS query. The name is empty if it cannot be read. */
void destinations_judge_name(Destinations *destinations, Call *call, Text name);
bool destinations_allow_any_name(const Destinations *destinations);

void destinations_free(Destinations *destinations);

#endif
