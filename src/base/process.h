/* Child processes. Each has a process group of its own, and the whole group dies when the child is
 * stopped or this process ends, even by SIGKILL. No shell ever sees the arguments. No child
 * inherits the variables that lead git to a repository, as in a hook. The program must ignore
 * SIGPIPE. */
#ifndef DEEPREPAIR_BASE_PROCESS_H
#define DEEPREPAIR_BASE_PROCESS_H

#include "base/arena.h"
#include "base/array.h"
#include "base/confinement/attempts.h"
#include "base/confinement/confinement.h"
#include "base/error.h"
#include "base/progress.h"

typedef struct {
    Strings arguments;       /* the first is the program, looked up on PATH if it has no slash */
    Strings environment;     /* NAME=VALUE, over this process's own; a bare NAME takes that away */
    const char *input;       /* optional: the file that is its standard input */
    const char *output;      /* optional: the file that takes its standard output */
    const char *folder;      /* NULL for this process's own */
    const Strings *writable; /* if set and the kernel can, the child writes only below these */
    const Confinement *confinement; /* optional; it needs `writable`, and excludes `output` */
    uint32_t channels;        /* the child reads channel k on descriptor 3+2k and writes on 4+2k */
    const Progress *progress; /* waiting ends when it asks to stop */
} Command;

/* Frees the lists, not their strings. */
void command_free(Command *command);

typedef struct Process Process;

typedef enum { WAIT_DONE, WAIT_CLOSED, WAIT_TIMED_OUT, WAIT_STOPPED } Wait;

Process *process_start(const Command *command, Error *error);

/* Kills the group, waits for the child, and frees. Accepts NULL. */
void process_stop(Process *process);

/* Each moves exactly so many bytes, by a deadline on clock_now(). One thread per channel. */
Wait process_write(Process *process, uint32_t channel, Text bytes, double deadline);
Wait process_read(Process *process, uint32_t channel, char *bytes, size_t size, double deadline);

/* Appends the latest of what the child wrote to its standard output and error. */
void process_output(Process *process, Buffer *out);

/* Merges into `attempts` those of a confined child and its descendants since the last call.
 *
 * Attempts keep their order with channel 0, however far the child is ahead of its reader. One made
 * between two messages is told once process_read has begun on the second, or waited for it. */
void process_take_attempts(Process *process, Attempts *attempts, Arena *arena);

typedef struct {
    Wait wait;     /* WAIT_DONE if it ended by itself */
    int status;    /* then its exit status, or 128 + the signal */
    Buffer output; /* standard output and error: at least the last megabyte. The caller frees it. */
} Exit;

/* Waits for the child to end, for at most `seconds`. */
void process_await(Process *process, double seconds, Exit *exit);

/* Runs a command to its end, for at most `seconds`. Fails only if it cannot be started. */
bool process_run(const Command *command, double seconds, Exit *exit, Error *error);

/* The program of that name on PATH, or NULL. */
const char *process_find_program(Arena *arena, const char *name);

#endif
