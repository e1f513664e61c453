/* Where another process's socket call leads. The process is stopped in the call, and its memory and
 * sockets are read through /proc, since Docker's default profile refuses pidfd_getfd. */
#ifndef DEEPREPAIR_BASE_NETWORK_SOCKET_CALLS_H
#define DEEPREPAIR_BASE_NETWORK_SOCKET_CALLS_H

#include <linux/seccomp.h>

#include "base/array.h"
#include "base/map.h"
#include "base/network/address.h"

/* The UDP sockets that were connected to an outside host or a name server. Connecting one sends
 * nothing, and programs do it just to learn their own address, so only a later send counts.
 * Zeroed, it is empty. */
typedef struct {
    Map by_inode;
    Array(Address) peers;
} UdpPeers;

void udp_peers_free(UdpPeers *peers);

typedef enum {
    CALL_LOCAL,
    CALL_OUTSIDE,
    CALL_NAME_SERVER_CONNECT, /* of a UDP socket: the query is still to come */
    CALL_UNREADABLE,
} CallKind;

/* For a connect, sendto, sendmsg or sendmmsg. With CALL_OUTSIDE it appends the host to `host`,
 * unless the call sends nothing or only looks up this machine's own name. */
CallKind socket_call_classify(const struct seccomp_notif *call, UdpPeers *peers, Buffer *host);

#endif
