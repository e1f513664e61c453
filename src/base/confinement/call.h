/* A system call in which another process is stopped, and the answer that it will get. The process's
 * memory and descriptors are read through /proc, since Docker's default profile refuses
 * pidfd_getfd. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_CALL_H
#define DEEPREPAIR_BASE_CONFINEMENT_CALL_H

#include <linux/seccomp.h>
#include <sys/types.h>

#include "base/confinement/attempts.h"

typedef struct {
    pid_t thread;
    int number;
    const __u64 *arguments;
    int memory; /* -1 until it is needed */
    Arena arena;

    /* The answer. As opened, the call goes on to the kernel and is not noted. */
    bool is_answered; /* then it never gets there, and ends with this errno or with 0 */
    int error;
    const char *target; /* NULL, or what is noted of it */
    AttemptKind kind;
} Call;

Call call_open(const struct seccomp_notif *notice);
void call_close(Call *call);

void call_answer(Call *call, int error);
void call_note(Call *call, AttemptKind kind, const char *target);

/* These use the caller's memory. A text that is too long for a path cannot be read either. */
bool call_read(Call *call, uint64_t start, void *out, size_t size);
bool call_write(Call *call, uint64_t start, const void *bytes, size_t size);
const char *call_read_path(Call *call, uint64_t start);

/* A path that leads this process to what the caller has open, or to its folder for AT_FDCWD. */
const char *call_descriptor_path(Call *call, int descriptor);

/* The real path of what the caller means by `path`, from the folder that it has open. The last name
 * need not exist, and is a link's own unless it `follows`. NULL if the folders do not exist. What
 * is no file, such as a pipe, has a name that does not start with a slash. */
const char *call_resolve(Call *call, int folder, const char *path, bool follows);

#endif
