/* Watching or refusing a child's use of the network. A seccomp filter stops the child's socket
 * calls until this process has looked at them, which needs no privileges and no namespace.
 *
 * It guards against accidents, not against hostile code. It does not see what a local proxy or a
 * daemon on a Unix socket does for the child, connections that come in, or a plain write() on a
 * connected UDP socket. */
#ifndef DEEPREPAIR_BASE_NETWORK_NETWORK_H
#define DEEPREPAIR_BASE_NETWORK_NETWORK_H

#include "base/error.h"

/* An outside host is any but this machine. A DNS query counts as reaching one, even through a name
 * server on loopback, unless it is about this machine. */
typedef enum {
    NETWORK_OPEN,
    NETWORK_WATCHED,  /* attempts to reach an outside host are noted, if the system can */
    NETWORK_LOOPBACK, /* likewise, and they fail with ENETUNREACH, as every DNS query does */
} Network;

/* Whether attempts are noted on this system. It takes Linux 5.5 on x86-64 or AArch64, and the right
 * to read a child's memory. */
bool network_can_watch(void);

/* Applies `network` to the calling thread and every process that it starts. If `*listener` is then
 * not -1, their socket calls block until a NetworkWatch serves it. Where the system cannot watch,
 * NETWORK_LOOPBACK takes a network namespace, or fails. */
bool network_restrict_thread(Network network, int *listener, Error *error);

#endif
