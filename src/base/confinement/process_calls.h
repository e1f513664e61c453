/* The system calls that signal or change a process. A caller's own processes are those of its
 * process group, which the filter keeps them in, but for the group's leader. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_PROCESS_CALLS_H
#define DEEPREPAIR_BASE_CONFINEMENT_PROCESS_CALLS_H

#include "base/confinement/call.h"
#include "base/confinement/filter.h"

void process_calls_add_to(Filter *filter);

/* Refuses the call unless it is aimed at one of the caller's own. False if it is no such call. */
bool process_calls_judge(Call *call);

/* Whether it is the socket through which one attaches to one of the caller's own JVMs, as Mockito
 * does. HotSpot puts that in /tmp, whatever its temporary folder is. */
bool process_calls_is_attach_file(const Call *call, const char *path);

/* Whether the caller is a thread of the process `tool`, or of a child of it with that argument. */
bool process_calls_is_tool(Call *call, pid_t tool, const char *argument);

#endif
