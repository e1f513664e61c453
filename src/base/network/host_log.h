/* The outside hosts that a child tried to reach, in order with what it wrote on a channel. Each
 * attempt is stamped with the number of bytes written until then, and is held back until the reader
 * has gone past that point. Every function may be called from any thread. */
#ifndef DEEPREPAIR_BASE_NETWORK_HOST_LOG_H
#define DEEPREPAIR_BASE_NETWORK_HOST_LOG_H

#include <sys/types.h>

#include "base/text.h"

typedef struct HostLog HostLog;

/* `channel` is the end of a pipe that is read without blocking, or -1 to hold nothing back. */
HostLog *host_log_new(int channel);

/* Accepts NULL. */
void host_log_free(HostLog *log);

void host_log_add(HostLog *log, Text host);

/* As read() on the channel, which must be read in no other way. */
ssize_t host_log_read_channel(HostLog *log, char *bytes, size_t size);

/* Removes the attempts that are no longer held back, and appends the host of the first. */
bool host_log_take(HostLog *log, Buffer *host);

#endif
