/* A child's attempts, in order with what it wrote on a channel. Each is stamped with the number of
 * bytes written until then, and is held back until the reader has gone past that point. Every
 * function may be called from any thread. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_ATTEMPT_LOG_H
#define DEEPREPAIR_BASE_CONFINEMENT_ATTEMPT_LOG_H

#include <sys/types.h>

#include "base/confinement/attempts.h"

typedef struct AttemptLog AttemptLog;

/* `channel` is the end of a pipe that is read without blocking, or -1 to hold nothing back. */
AttemptLog *attempt_log_new(int channel);

/* Accepts NULL. */
void attempt_log_free(AttemptLog *log);

void attempt_log_add(AttemptLog *log, AttemptKind kind, const char *target);

/* As read() on the channel, which must be read in no other way. */
ssize_t attempt_log_read_channel(AttemptLog *log, char *bytes, size_t size);

/* Removes the attempts that are no longer held back, and merges them into `attempts`. */
void attempt_log_take(AttemptLog *log, Attempts *attempts, Arena *arena);

#endif
