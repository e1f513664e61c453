/* A claim is a name in the abstract namespace of Unix sockets. Like the port, it belongs to the
 * network namespace, and it ends with this process. */
#include "base/confinement/fixed_ports.h"

#include <stddef.h>
#include <stdio.h>
#include <unistd.h>

#include "base/confinement/address.h"

/* A socket that is bound to the name of the port's claim, or else connected to it; or -1. */
static int open_claim(uint16_t port, bool binds) {
    Address name = {.local.sun_family = AF_UNIX};
    int length = snprintf(name.local.sun_path + 1, sizeof name.local.sun_path - 1,
                          "deeprepair-port-%u", port);
    socklen_t size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + (size_t)length);
    int own = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (own >= 0 && (binds ? bind(own, &name.any, size) : connect(own, &name.any, size)) != 0) {
        close(own);
        return -1;
    }
    return own;
}

/* 0 if there is none. */
static uint16_t find_free_port(void) {
    Address address = {.v4.sin_family = AF_INET};
    socklen_t size = sizeof address.v4;
    int probe = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    bool ok = probe >= 0 && bind(probe, &address.any, size) == 0 &&
              getsockname(probe, &address.any, &size) == 0;
    close(probe);
    return ok ? address_port(&address) : 0;
}

static const FixedPort *find(const FixedPorts *ports, uint16_t asked) {
    for (size_t i = 0; asked != 0 && i < MOST_FIXED_PORTS; i++) {
        if (ports->items[i].asked == asked) {
            return &ports->items[i];
        }
    }
    return NULL;
}

static void release(FixedPort *port) {
    if (port->asked != 0 && port->claim >= 0) {
        close(port->claim);
    }
    *port = (FixedPort){0};
}

uint16_t fixed_ports_take(FixedPorts *ports, uint16_t asked) {
    if (asked != 0 && !find(ports, asked)) {
        FixedPort *port = &ports->items[ports->next++ % MOST_FIXED_PORTS];
        release(port);
        *port = (FixedPort){asked, asked, open_claim(asked, true)};
        uint16_t other = port->claim < 0 ? find_free_port() : 0;
        if (other != 0) {
            *port = (FixedPort){asked, other, open_claim(other, true)};
        }
    }
    return fixed_ports_real(ports, asked);
}

uint16_t fixed_ports_real(const FixedPorts *ports, uint16_t asked) {
    const FixedPort *port = find(ports, asked);
    return port ? port->real : asked;
}

bool fixed_ports_is_of_another(const FixedPorts *ports, uint16_t port) {
    for (size_t i = 0; i < MOST_FIXED_PORTS; i++) {
        if (ports->items[i].asked != 0 && ports->items[i].real == port) {
            return false;
        }
    }
    int probe = open_claim(port, false);
    close(probe);
    return probe >= 0;
}

void fixed_ports_release(FixedPorts *ports) {
    for (size_t i = 0; i < MOST_FIXED_PORTS; i++) {
        release(&ports->items[i]);
    }
}
