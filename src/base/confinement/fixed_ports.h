/* Tests that listen on a fixed port would be in each other's way when jobs run at once. The first
 * confined child to ask for a port claims it, among all runs on the machine. Any other gets a free
 * port in its place, and the addresses in its calls are rewritten. The listening socket still tells
 * the port that was asked for, but a connection's ends tell the real one. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_FIXED_PORTS_H
#define DEEPREPAIR_BASE_CONFINEMENT_FIXED_PORTS_H

#include <stdbool.h>
#include <stdint.h>

/* A test that asks for a free port and then binds it has another each time, so only the latest are
 * kept. */
enum { MOST_FIXED_PORTS = 32 };

typedef struct {
    uint16_t asked; /* 0 if the entry is unused */
    uint16_t real;
    int claim; /* a descriptor that holds the claim, or -1 */
} FixedPort;

/* Zeroed, it is empty. */
typedef struct {
    FixedPort items[MOST_FIXED_PORTS];
    uint32_t next;
} FixedPorts;

/* The port to bind when the child asks for this one. */
uint16_t fixed_ports_take(FixedPorts *ports, uint16_t asked);

/* The port that the child means by this one. */
uint16_t fixed_ports_real(const FixedPorts *ports, uint16_t asked);

bool fixed_ports_is_of_another(const FixedPorts *ports, uint16_t port);

void fixed_ports_release(FixedPorts *ports);

#endif
