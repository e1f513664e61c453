/* A claim is a name in the abstract namespace of Unix sockets. Like the port, it belongs to the
 * network namespace, and it ends with this process. */
#include "base/confinement/fixed_ports.h"

#include <stddef.h>
#include <stdio.h>
#include <unistd.h>

#include "base/confinement/address.h"

static socklen_t name_claim(uint16_t port, struct sockaddr_un *name) {
    *name = (struct sockaddr_un){.sun_family = AF_UNIX};
    int size = snprintf(name->sun_path + 1, sizeof name->sun_path - 1, "deeprepair-port-%u", port);
    return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + (size_t)size);
}

static int claim(uint16_t port) {
    Address name;
    socklen_t size = name_claim(port, &name.local);
    int holder = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (holder >= 0 && bind(holder, &name.any, size) != 0) {
        close(holder);
        return -1;
    }
    return holder;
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
        *port = (FixedPort){asked, asked, claim(asked)};
        uint16_t other = port->claim < 0 ? find_free_port() : 0;
        if (other != 0) {
            *port = (FixedPort){asked, other, claim(other)};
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
    Address name;
    socklen_t size = name_claim(port, &name.local);
    int probe = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    bool is_claimed = probe >= 0 && connect(probe, &name.any, size) == 0;
    close(probe);
    return is_claimed;
}

void fixed_ports_release(FixedPorts *ports) {
    for (size_t i = 0; i < MOST_FIXED_PORTS; i++) {
        release(&ports->items[i]);
    }
}
