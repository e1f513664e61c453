/* The system calls that give a socket its address, or choose where it sends to. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_SOCKET_CALLS_H
#define DEEPREPAIR_BASE_CONFINEMENT_SOCKET_CALLS_H

#include "base/confinement/destinations.h"
#include "base/confinement/filter.h"

typedef struct {
    Address address;
    socklen_t size;
} AskedAddress;

/* Of one child and its descendants. Set what `destinations` needs, and `writable`. */
typedef struct {
    Destinations destinations;
    const Strings *writable;
    Map name_server_sockets; /* by inode: 1 while it is connected to one */
    Map moved_sockets;       /* by inode: those that got another port than they asked for */
    Array(AskedAddress) asked;
} Sockets;

void socket_calls_add_to(Filter *filter);

/* False if it is no such call. */
bool socket_calls_judge(Call *call, Sockets *sockets);

void sockets_free(Sockets *sockets);

#endif
