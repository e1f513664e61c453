#include "base/confinement/call.h"

#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

enum { MOST_LINKS = 40 }; /* as in the kernel */

Call call_open(const struct seccomp_notif *notice) {
    return (Call){(pid_t)notice->pid, notice->data.nr, notice->data.args, .memory = -1};
}

void call_close(Call *call) {
    if (call->memory >= 0) {
        close(call->memory);
    }
    arena_free(&call->arena);
}

void call_answer(Call *call, int error) {
    call->is_answered = true;
    call->error = error;
}

void call_note(Call *call, AttemptKind kind, const char *target) {
    call->kind = kind;
    call->target = target;
}

static int memory_of(Call *call) {
    if (call->memory < 0) {
        call->memory =
            open(arena_format(&call->arena, "/proc/%d/mem", call->thread), O_RDWR | O_CLOEXEC);
    }
    return call->memory;
}

bool call_read(Call *call, uint64_t start, void *out, size_t size) {
    return pread(memory_of(call), out, size, (off_t)start) == (ssize_t)size;
}

bool call_write(Call *call, uint64_t start, const void *bytes, size_t size) {
    return pwrite(memory_of(call), bytes, size, (off_t)start) == (ssize_t)size;
}

const char *call_read_path(Call *call, uint64_t start) {
    char path[PATH_MAX];
    ssize_t got = pread(memory_of(call), path, sizeof path, (off_t)start);
    return got > 0 && memchr(path, '\0', (size_t)got) ? arena_string(&call->arena, text_of(path))
                                                      : NULL;
}

const char *call_descriptor_path(Call *call, int descriptor) {
    return descriptor == AT_FDCWD
               ? arena_format(&call->arena, "/proc/%d/cwd", call->thread)
               : arena_format(&call->arena, "/proc/%d/fd/%d", call->thread, descriptor);
}

/* Some paths lead each process to something of its own. */
static const char *path_for_us(Call *call, int folder, const char *path) {
    static const char *const OWN[][2] = {{"/proc/self", ""},       {"/proc/thread-self", ""},
                                         {"/dev/fd", "/fd"},       {"/dev/stdin", "/fd/0"},
                                         {"/dev/stdout", "/fd/1"}, {"/dev/stderr", "/fd/2"}};
    for (size_t i = 0; i < COUNT_OF(OWN); i++) {
        if (path_below(path, OWN[i][0])) {
            return arena_format(&call->arena, "/proc/%d%s%s", call->thread, OWN[i][1],
                                path + strlen(OWN[i][0]));
        }
    }
    const char *start = call_descriptor_path(call, folder);
    return *path ? path_join(&call->arena, start, path) : start;
}

/* Unlike realpath, this also follows a descriptor's link to a pipe or a deleted file. */
static const char *real_name(Call *call, const char *path) {
    int opened = open(path, O_PATH | O_CLOEXEC);
    if (opened < 0) {
        return NULL;
    }
    char name[PATH_MAX];
    ssize_t size =
        readlink(arena_format(&call->arena, "/proc/self/fd/%d", opened), name, sizeof name);
    close(opened);
    return size > 0 ? arena_string(&call->arena, (Text){name, (size_t)size}) : NULL;
}

static const char *resolve_once(Call *call, int folder, const char *path, bool follows) {
    Text whole = text_of(path_for_us(call, folder, path));
    const char *real = follows || !*path || text_ends_with(whole, "/") ||
                               text_ends_with(whole, "/.") || text_ends_with(whole, "/..")
                           ? real_name(call, whole.data)
                           : NULL;
    if (real) {
        return real;
    }
    while (whole.size > 1 && text_ends_with(whole, "/")) {
        whole.size--;
    }
    const char *entry = arena_string(&call->arena, whole);
    const char *parent = real_name(call, path_parent(&call->arena, entry));
    return parent ? arena_format(&call->arena, "%s/%s", parent[1] ? parent : "", path_name(entry))
                  : NULL;
}

/* A link whose target does not exist yet leads to where that would be made. */
const char *call_resolve(Call *call, int folder, const char *path, bool follows) {
    const char *real = resolve_once(call, folder, path, follows);
    char target[PATH_MAX];
    for (int links = 0; real && follows && *path && links < MOST_LINKS; links++) {
        ssize_t size = readlink(real, target, sizeof target - 1);
        if (size <= 0) {
            break;
        }
        target[size] = '\0';
        real = resolve_once(call, folder,
                            path_join(&call->arena, path_parent(&call->arena, real), target), true);
    }
    return real;
}
