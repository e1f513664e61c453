/* Keeping a child and all its descendants from affecting anything but their own files, sockets and
 * processes. A seccomp filter stops each system call that could, until a supervisor in this process
 * has looked at it. That needs no privileges and no namespace, which Ubuntu 24.04 and Docker deny
 * to ordinary users.
 *
 * It guards against accidents, not against hostile code, which could change a call's arguments
 * while they are being looked at. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_CONFINEMENT_H
#define DEEPREPAIR_BASE_CONFINEMENT_CONFINEMENT_H

#include <sys/types.h>

#include "base/array.h"
#include "base/error.h"

/* The sockets that a child may send to. A DNS query counts as reaching another machine, even
 * through a name server on loopback. */
typedef enum {
    REACH_OWN,       /* those that it or its descendants have opened */
    REACH_DATAGRAMS, /* those, and the UDP ports of this machine */
    REACH_MACHINE,   /* all of this machine */
    REACH_ANY,
} Reach;

typedef struct {
    Reach reach;
    Strings services; /* that it may reach besides; see services.h */

    /* For a build tool, whose own code is not edited, unlike the tests that it starts. The child
     * itself, and any child of it that has this argument, has `tool_reach`, and may also write
     * below `tool_writable`. "" for no such children; NULL if the child is no build tool. */
    const char *tool_argument;
    Reach tool_reach;
    Strings tool_writable;
} Confinement;

/* It takes Linux 5.5 on x86-64 or AArch64, and the right to read a child's memory. The error says
 * what is missing. */
bool confinement_is_possible(Error *error);

/* From now on, the calls of this thread and of every process that it starts block until a
 * Supervisor serves the returned listener. Those processes cannot leave the process `group`.
 * Returns -1 on failure. */
int confinement_enter(pid_t group, Error *error);

#endif
