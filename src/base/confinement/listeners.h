/* Who would get what a confined child sends to an address of this machine. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_LISTENERS_H
#define DEEPREPAIR_BASE_CONFINEMENT_LISTENERS_H

#include "base/array.h"
#include "base/confinement/address.h"
#include "base/confinement/call.h"
#include "base/map.h"

typedef struct {
    uint64_t inode;
    pid_t thread; /* that was last seen to use it, and */
    int descriptor;
} OwnSocket;

/* Zeroed, it knows none of the child's. */
typedef struct {
    Array(OwnSocket) own;
    Map by_inode;
    Map by_target; /* the one that an address led to the last time */
} Listeners;

typedef enum { LISTENER_NONE, LISTENER_OWN, LISTENER_FOREIGN } ListenerKind;

/* The number that names a socket through every dup and fork. 0 if the descriptor is not open. */
uint64_t listeners_inode(Call *call, int descriptor);

/* For a call whose first argument is a socket that may get a port. */
void listeners_add_own(Listeners *listeners, Call *call);

ListenerKind listeners_find(Listeners *listeners, Call *call, const Address *target, bool is_udp);

void listeners_free(Listeners *listeners);

#endif
