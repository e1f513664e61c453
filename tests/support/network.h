/* A network of a test's own, from which no packet can leave. The test runs in one network
 * namespace, and the outside host is a second one behind a veth pair.
 *
 * The outside host listens on OUTSIDE_PORT. It sends OUTSIDE_GREETING on each TCP connection and
 * closes it, and it takes UDP datagrams. The resolver asks a name server on loopback, which knows
 * only OUTSIDE_NAME. /etc/hosts holds only `localhost`, and the search domain is SEARCH_DOMAIN. */
#ifndef DEEPREPAIR_TESTS_SUPPORT_NETWORK_H
#define DEEPREPAIR_TESTS_SUPPORT_NETWORK_H

#include <stdint.h>

#define OUTSIDE_ADDRESS "192.0.2.2"
#define OUTSIDE_ADDRESS_V6 "2001:db8::2"
#define OUTSIDE_NAME "outside.test"
#define OUTSIDE_PORT "8080"
#define OUTSIDE_GREETING "hello\n"

/* Of the test's own side. */
#define INSIDE_ADDRESS "192.0.2.1"
#define INSIDE_ADDRESS_V6 "2001:db8::1"
#define INSIDE_NAME "inside"
#define SEARCH_DOMAIN "search.test"

typedef struct TestNetwork TestNetwork;

/* Moves the calling thread, and all that it starts from now on, into new network, mount and host
 * name namespaces. There is no way back, so tests that need the real network come earlier or in
 * another program. Where namespaces cannot be made, it says so and skips the test: call it first.
 */
TestNetwork *test_network_enter(void);

/* Stops the servers and frees. */
void test_network_close(TestNetwork *network);

/* What has arrived so far: at the outside host, and at the name server. */
uint32_t test_network_connections(TestNetwork *network);
uint32_t test_network_datagrams(TestNetwork *network);
uint32_t test_network_queries(TestNetwork *network);

#endif
