/* A thread that answers the socket calls of one child and its descendants. Having a thread, they
 * never wait for whoever reads the child's channels. */
#ifndef DEEPREPAIR_BASE_NETWORK_WATCH_H
#define DEEPREPAIR_BASE_NETWORK_WATCH_H

#include "base/network/network.h"
#include "base/text.h"

typedef struct NetworkWatch NetworkWatch;

/* Called on that thread for each attempt to reach an outside host, before the attempt goes on. */
typedef void OutsideHostHandler(void *context, Text host);

/* Takes over `listener`, even if it fails. */
NetworkWatch *network_watch_start(int listener, Network network, OutsideHostHandler *handler,
                                  void *context, Error *error);

/* Accepts NULL. In a descendant that lives on, connecting and sending then fail with ENOSYS. */
void network_watch_stop(NetworkWatch *watch);

#endif
