#include "session/out_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/file.h"
#include "base/tree_state.h"

/* Its presence marks the folder as deeprepair's. */
#define LOCK_NAME "deeprepair.lock"
#define WORK_MARK "deeprepair.work"

static const char *const USED[] = {"cache",       "work",        "patches",           "model",
                                   "verdicts",    "export",      "map.html",          "report.json",
                                   "report.html", "report.md",   "report.sarif",      "answers",
                                   "questions",   "differences", "updated-tests.diff"};

static bool adopt(const char *path, Arena *arena, Error *error) {
    Strings *names = arena_array(arena);
    bool ok = file_list(path, arena, names, error);
    bool is_ours = strings_find(names, LOCK_NAME) != NONE;
    for (size_t i = 0; ok && !is_ours && i < COUNT_OF(USED); i++) {
        ok = strings_find(names, USED[i]) == NONE ||
             error_fail(error, "Give --out a new or empty folder.",
                        "%s/%s is not deeprepair's, and would be overwritten", path, USED[i]);
    }
    return ok && (names->count > 0 ||
                  (file_write(path_join(arena, path, ".gitignore"), text_of("*\n"), error) &&
                   file_write(path_join(arena, path, OWN_FOLDER_MARK), text_of(""), error)));
}

/* In a folder that is shared with the user, one of this name may have come since the last run. */
static bool renew_work(const OutFolder *out, Arena *arena, Error *error) {
    const char *mark = path_join(arena, out->work, WORK_MARK);
    if (file_exists(out->work) && !file_exists(mark) && !file_is_ignored(out->path, false)) {
        return error_fail(error, "Move it away, or give --out a new or empty folder.",
                          "%s is not deeprepair's, and would be overwritten", out->work);
    }
    return file_remove(out->work, error) && file_write(mark, text_of(""), error);
}

static int take_lock(const char *folder, Arena *arena, Error *error) {
    const char *path = path_join(arena, folder, LOCK_NAME);
    int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0) {
        error_set_system(error, "write", path);
        return -1;
    }
    /* A record lock is not inherited, so it ends with this process whatever its children do. */
    struct flock whole = {.l_type = F_WRLCK};
    if (fcntl(lock, F_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES)) {
        (void)fcntl(lock, F_GETLK, &whole);
        error_set(error, "Wait for it to end, or give this run another folder with --out.",
                  "another deeprepair (process %d) is using %s", (int)whole.l_pid, folder);
        close(lock);
        return -1;
    }
    return lock;
}

bool out_folder_reserve(const char *path, Arena *arena, Error *error) {
    return file_make_folders(path, error) && adopt(path, arena, error) &&
           take_lock(path, arena, error) >= 0;
}

bool out_folder_open(OutFolder *out, const char *path, Arena *arena, Error *error) {
    if (!file_make_folders(path, error)) {
        if (errno != ENOSPC) {
            strcpy(error->hint, "Choose a folder that you can write to with --out."); // NOLINT
        }
        return false;
    }
    const char *resolved = path_resolve(arena, path);
    if (!resolved) {
        return error_fail_system(error, "open", path);
    }
    if (strchr(resolved, ':')) {
        return error_fail(error, "Choose another folder with --out.",
                          "%s has a colon in its path, which a class path cannot hold", resolved);
    }
    int lock = adopt(resolved, arena, error) ? take_lock(resolved, arena, error) : -1;
    if (lock < 0) {
        return false;
    }
    *out = (OutFolder){resolved, path_join(arena, resolved, "cache"),
                       path_join(arena, resolved, "work"), lock, 0};
    if (!renew_work(out, arena, error)) {
        close(lock);
        *out = (OutFolder){0};
        return false;
    }
    if (!file_make_folders(out->cache, error)) {
        return false;
    }
    /* They will hold copies of files that may owe their privacy to a folder above the project. */
    chmod(out->cache, S_IRWXU);
    chmod(out->work, S_IRWXU);
    return out_folder_note_time(out, error);
}

bool out_folder_note_time(OutFolder *out, Error *error) {
    Arena arena = {0};
    const char *mark = path_join(&arena, out->work, WORK_MARK);
    bool ok = file_write(mark, text_of(""), error);
    out->opened = tree_state_read(mark, NULL).last_change;
    arena_free(&arena);
    return ok;
}

void out_folder_list_own(const OutFolder *out, const char *root, Arena *arena, Strings *paths) {
    if (strcmp(out->path, root) != 0) {
        array_push(paths, out->path);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(USED); i++) {
        array_push(paths, path_join(arena, out->path, USED[i]));
    }
}

void out_folder_close(OutFolder *out) {
    if (out->path) {
        Error left_for_next_run;
        (void)file_remove(out->work, &left_for_next_run);
        struct stat folder; /* whoever may read it, such as CI's uploader, may read all of it */
        if (stat(out->path, &folder) == 0) {
            chmod(out->cache, folder.st_mode & ALLPERMS);
        }
        close(out->lock);
    }
    *out = (OutFolder){0};
}
