#include "base/confinement/file_calls.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/confinement/landlock.h"
#include "base/confinement/process_calls.h"
#include "base/file.h"

typedef enum {
    OPENS,       /* for writing, as its flags say */
    CHANGES,     /* what a link leads to, unless its flags say otherwise */
    CHANGES_OWN, /* a link itself; also one that is removed or renamed */
    CREATES,
    REPLACES,
} Effect;

enum { NO = -1 };

/* The positions of the arguments. Without a path, the descriptor is the file itself. */
typedef struct {
    int number;
    Effect effect;
    int descriptor;
    int path;
    int flags;
} FileCall;

/* A call with two paths has two rows. A hard link would let the old file be changed through it. */
static const FileCall CALLS[] = {
    {SYS_openat, OPENS, 0, 1, 2},
    {SYS_mkdirat, CREATES, 0, 1, NO},
    {SYS_mknodat, CREATES, 0, 1, NO},
    {SYS_symlinkat, CREATES, 1, 2, NO},
    {SYS_linkat, CHANGES, 0, 1, NO},
    {SYS_linkat, CREATES, 2, 3, NO},
    {SYS_unlinkat, CHANGES_OWN, 0, 1, NO},
    {SYS_renameat, CHANGES_OWN, 0, 1, NO},
    {SYS_renameat, REPLACES, 2, 3, NO},
    {SYS_renameat2, CHANGES_OWN, 0, 1, NO},
    {SYS_renameat2, REPLACES, 2, 3, NO},
    {SYS_truncate, CHANGES, NO, 0, NO},
    {SYS_fchmod, CHANGES, 0, NO, NO},
    {SYS_fchmodat, CHANGES, 0, 1, NO},
    {SYS_fchown, CHANGES, 0, NO, NO},
    {SYS_fchownat, CHANGES, 0, 1, 4},
    {SYS_utimensat, CHANGES, 0, 1, 3},
    {SYS_setxattr, CHANGES, NO, 0, NO},
    {SYS_lsetxattr, CHANGES_OWN, NO, 0, NO},
    {SYS_fsetxattr, CHANGES, 0, NO, NO},
    {SYS_removexattr, CHANGES, NO, 0, NO},
    {SYS_lremovexattr, CHANGES_OWN, NO, 0, NO},
    {SYS_fremovexattr, CHANGES, 0, NO, NO},
#ifdef __x86_64__
    {SYS_open, OPENS, NO, 0, 1},
    {SYS_creat, OPENS, NO, 0, NO},
    {SYS_mkdir, CREATES, NO, 0, NO},
    {SYS_mknod, CREATES, NO, 0, NO},
    {SYS_symlink, CREATES, NO, 1, NO},
    {SYS_link, CHANGES_OWN, NO, 0, NO},
    {SYS_link, CREATES, NO, 1, NO},
    {SYS_unlink, CHANGES_OWN, NO, 0, NO},
    {SYS_rmdir, CHANGES_OWN, NO, 0, NO},
    {SYS_rename, CHANGES_OWN, NO, 0, NO},
    {SYS_rename, REPLACES, NO, 1, NO},
    {SYS_chmod, CHANGES, NO, 0, NO},
    {SYS_chown, CHANGES, NO, 0, NO},
    {SYS_lchown, CHANGES_OWN, NO, 0, NO},
    {SYS_utime, CHANGES, NO, 0, NO},
    {SYS_utimes, CHANGES, NO, 0, NO},
    {SYS_futimesat, CHANGES, 0, 1, NO},
#endif
};

void file_calls_add_to(Filter *filter) {
    for (const FileCall *row = CALLS; row < CALLS + COUNT_OF(CALLS); row++) {
        if (row->effect == OPENS && row->flags != NO) {
            filter_stop_if(filter, row->number, row->flags, O_WRONLY | O_RDWR | O_CREAT | O_TRUNC);
        } else {
            filter_stop(filter, row->number);
        }
    }
}

/* JVMs and the C library try these whatever the program does, and do without them. */
static bool is_routine(const char *path) {
    return path_below(path, "/proc") || strcmp(path, "/dev/tty") == 0 ||
           text_starts_with(text_of(path), "/tmp/hsperfdata_");
}

static bool is_writable(Call *call, const char *path, Effect effect, const Strings *writable) {
    bool is_nameless = path[0] != '/' || text_starts_with(text_of(path), "/memfd:");
    return path_below_any(path, writable) || is_nameless ||
           process_calls_is_attach_file(call, path) ||
           (effect == OPENS && landlock_is_harmless_device(path));
}

static void judge_path(Call *call, const char *path, Effect effect, bool may_create,
                       const Strings *writable) {
    if (is_writable(call, path, effect, writable)) {
        return;
    }
    bool exists = lstat(path, &(struct stat){0}) == 0;
    if (exists ? effect == CREATES : !may_create) {
        call_answer(call, exists ? EEXIST : ENOENT);
        return;
    }
    call_answer(call, EACCES);
    /* What the user may not do either fails in the build too. */
    bool is_ours =
        (exists && access(path, W_OK) == 0) || access(path_parent(&call->arena, path), W_OK) == 0;
    if (is_ours && !is_routine(path)) {
        call_note(call, ATTEMPT_WRITE, path);
    }
}

void file_calls_judge_creation(Call *call, const char *path, const Strings *writable) {
    judge_path(call, path, CREATES, true, writable);
}

static void judge_row(Call *call, const FileCall *row, const Strings *writable) {
    uint64_t start = row->path == NO ? 0 : call->arguments[row->path];
    const char *given = start == 0 ? "" : call_read_path(call, start);
    if (!given) {
        call_answer(call, EFAULT);
        return;
    }
    uint64_t flags = row->flags != NO       ? call->arguments[row->flags]
                     : row->effect == OPENS ? O_CREAT
                                            : 0;
    bool is_new = row->effect == OPENS && (flags & O_CREAT) && (flags & O_EXCL);
    Effect effect = is_new ? CREATES : row->effect;
    bool follows = effect == OPENS || (effect == CHANGES && !(flags & AT_SYMLINK_NOFOLLOW));
    int folder = row->descriptor == NO ? AT_FDCWD : (int)call->arguments[row->descriptor];
    const char *path = call_resolve(call, folder, given, follows);
    if (!path) {
        call_answer(call, errno);
        return;
    }
    judge_path(call, path, effect, effect == OPENS ? flags & O_CREAT : effect >= CREATES, writable);
}

bool file_calls_judge(Call *call, const Strings *writable) {
    bool is_known = false;
    for (const FileCall *row = CALLS; row < CALLS + COUNT_OF(CALLS) && !call->is_answered; row++) {
        if (row->number == call->number) {
            is_known = true;
            judge_row(call, row, writable);
        }
    }
    return is_known;
}
