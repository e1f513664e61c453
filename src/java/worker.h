/* A JVM that runs worker/, and the messages to and from it. */
#ifndef DEEPREPAIR_JAVA_WORKER_H
#define DEEPREPAIR_JAVA_WORKER_H

#include "base/process.h"
#include "base/wire.h"

/* A JVM argument that makes touching new heap far cheaper. Without them in the kernel, it is
 * ignored. */
#define HUGE_PAGES "-XX:+UseTransparentHugePages"

/* Adds the main class and `role` to the command, starts it, and checks each channel's greeting. */
Process *worker_start(Command *command, const char *role, Error *error);

/* Starts a message at the end of `out`. Give the result to worker_end_message. */
size_t worker_begin_message(Buffer *out);
void worker_end_message(Buffer *out, size_t start);

/* Replaces the buffer's content with the next message. An absurd length counts as WAIT_CLOSED. */
Wait worker_receive(Process *worker, uint32_t channel, Buffer *message, double deadline);

/* Sets the error to `what`, followed by the JVM's last words. */
void worker_explain(Process *worker, const char *what, const char *hint, Error *error);

/* Whether such an argument is among these, or in a variable that every JVM reads. */
bool worker_has_argument(const Strings *arguments, const char *prefix, const char *suffix);

/* The paths between colons. */
const char *worker_class_path(Arena *arena, const Strings *paths);

#endif
