#include "check/own_change.h"

#include "base/file.h"
#include "history/git_changes.h"

static bool find_base(Git *git, const char *since, const char **base, Error *error) {
    const char *head = NULL;
    const char *named = NULL;
    if (git_is_around(git->folder) && (!git_resolve(git, "HEAD", &head, error) ||
                                       (since && !git_resolve(git, since, &named, error)))) {
        return false;
    }
    *base = head && named ? git_merge_base(git, head, named) : since ? NULL : head;
    if (!head) {
        return error_fail(
            error, "Give it a diff, or commit the state to compare with.",
            "without a diff, check needs a git repository with a commit, and %s is in none",
            git->folder);
    }
    return *base ||
           error_fail(error,
                      git_is_shallow(git)
                          ? "The clone is shallow. `git fetch --unshallow` gets the rest."
                          : "Give a commit, a branch or a tag that your work started from.",
                      named ? "--since %s has no commit in common with HEAD"
                            : "--since %s names no commit",
                      since);
}

bool own_change_read(GivenDiffs *given, const Session *session, const char *since, Error *error) {
    Arena *arena = &given->arena;
    Git git = {session->project.root, path_join(arena, session->out.work, "own-change"),
               .progress = &session->progress};
    FileChanges *changes = arena_array(arena);
    Strings *own = arena_array(arena);
    const char *base = NULL;
    bool ok = file_make_folders(git.scratch, error) && find_base(&git, since, &base, error) &&
              git_changes_read(&git, &session->project, base, ALL_PARTS, arena, changes, error);
    out_folder_list_own(&session->out, session->project.root, arena, own);
    uint32_t kept = 0;
    array_each(change, changes) {
        changes->items[kept] = *change;
        kept += !path_below_any(change->path, own);
    }
    changes->count = kept;
    const char *name =
        since ? arena_format(arena, "the work since %s", since) : "the uncommitted work";
    array_push(&given->diffs, (GivenDiff){name, .changes = *changes});
    git_close(&git);
    return ok &&
           (changes->count > 0 ||
            error_fail(error, "Give a diff, or --since REV for the work on a branch.",
                       since ? "nothing has changed since %s" : "there is no uncommitted work%s",
                       since ? since : ""));
}
