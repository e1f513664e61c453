/* The child of the network tests, which is the test program itself. */
#ifndef DEEPREPAIR_TESTS_BASE_NETWORK_CHILD_H
#define DEEPREPAIR_TESTS_BASE_NETWORK_CHILD_H

#define THIS_PROGRAM "/proc/self/exe"

/* Carries out steps, each of which is "ACTION HOST PORT". After each it writes one byte on channel
 * 0: the step's errno, or 0. Never returns.
 *
 *   tcp        connects
 *   fastopen   connects by sending, with MSG_FASTOPEN
 *   forked     connects in a grandchild
 *   probe      connects a UDP socket, and sends nothing
 *   send       connects a UDP socket, and calls send
 *   write      connects a UDP socket, and calls write
 *   reconnect  connects a UDP socket to HOST and then to loopback, and calls send
 *   sendto, sendmsg
 *   sendmmsg   sends to loopback, and then to HOST
 *   resolve    calls getaddrinfo; any failure is ENOENT
 *   reverse    calls getnameinfo; any failure is ENOENT
 *   unix       sends a message through a pair of Unix sockets
 *   listen     opens a TCP server, and checks the port that it is told; it answers no one
 *   receive    binds a UDP socket
 *   touch      connects, and does not wait for a greeting
 *   close      closes every socket
 *   local      connects to the Unix socket at the path HOST
 *   wait       waits for a byte on channel 0
 *   uring      sets up an io_uring
 *   repeat     connects to HOST until it is killed */
_Noreturn void network_child_run(char **steps);

#endif
