#include "session/history/earlier_commits.h"

#include <string.h>

#include "base/file.h"
#include "history/undo.h"
#include "java/syntax/declarations.h"
#include "java/syntax/syntax.h"
#include "testing/test_name.h"

/* The search backwards ends at so many commits, or at one that differs in so many files. */
enum { MOST_COMMITS = 32, MOST_FILES = 400, COMPILE_SECONDS = 120 };

static void find_merge_base(EarlierCommits *commits, const char *head) {
    static const char *const branches[] = {"refs/remotes/origin/HEAD",   "refs/remotes/origin/main",
                                           "refs/remotes/origin/master", "refs/heads/main",
                                           "refs/heads/master",          "@{upstream}"};
    const char *base = NULL;
    for (size_t i = 0; !base && i < COUNT_OF(branches); i++) {
        base = git_merge_base(&commits->git, head, branches[i]);
    }
    commits->merge_base.id = base && strcmp(base, head) != 0 ? base : NULL;
}

static bool list_named(EarlierCommits *commits, const char *head, const char *since, Error *error) {
    const char *id = NULL;
    if (!git_resolve(&commits->git, since, &id, error)) {
        return false;
    }
    const char *base = id ? git_merge_base(&commits->git, head, id) : NULL;
    if (base && strcmp(base, id) == 0) {
        commits->is_named = true;
        array_push(&commits->line, (EarlierCommit){.id = id});
        return true;
    }
    if (!base && commits->is_shallow) {
        progress_report(commits->git.progress, MESSAGE_WARNING, PHASE_LOAD,
                        "this shallow clone does not reach back to %s, so the history is not used; "
                        "git fetch --unshallow gets it",
                        since);
        return true;
    }
    return id ? error_fail(error,
                           base ? arena_format(&commits->arena,
                                               "Give a commit that HEAD descends from, such as "
                                               "their merge base " SHORT_COMMIT ".",
                                               base)
                                : "Give a commit that HEAD descends from.",
                           "--since %s is not an ancestor of HEAD", since)
              : error_fail(error,
                           "Give a commit, a branch or a tag at which the tests passed, or none.",
                           "--since %s names no commit", since);
}

static bool list_backwards(EarlierCommits *commits, const char *head, Error *error) {
    Strings *ids = arena_array(&commits->arena);
    array_push(ids, head);
    bool ok = git_list_earlier(&commits->git, head, MOST_COMMITS, ids, error);
    for (uint32_t i = 0; ok && i < ids->count; i++) {
        array_push(&commits->line, (EarlierCommit){.id = ids->items[i]});
    }
    find_merge_base(commits, head);
    return ok;
}

bool earlier_commits_list(EarlierCommits *commits, const char *since, Error *error) {
    const char *head = NULL;
    bool ok =
        !git_is_around(commits->git.folder) || git_resolve(&commits->git, "HEAD", &head, error);
    commits->is_shallow = head && git_is_shallow(&commits->git);
    if (since) {
        return ok &&
               (head ? list_named(commits, head, since, error)
                     : error_fail(error, "Leave out --since.",
                                  "--since needs a git repository with a commit, and %s is in none",
                                  commits->git.folder));
    }
    if (!ok || (head && !list_backwards(commits, head, error))) {
        progress_report(commits->git.progress, MESSAGE_WARNING, PHASE_LOAD,
                        "the history is not used: %s", error->message);
    }
    return true;
}

uint32_t earlier_commits_next(const EarlierCommits *commits, uint32_t position) {
    uint32_t last = commits->line.count - 1;
    return position == last ? NONE : MIN(MAX(2 * position, 1), last);
}

PartialBuild earlier_commits_build(EarlierCommits *commits, const char *name) {
    return (PartialBuild){commits->program, commits->channel,
                          path_join(&commits->arena, commits->git.scratch, name),
                          .seconds = COMPILE_SECONDS};
}

static bool compile(EarlierCommits *commits, EarlierCommit *commit, Error *error) {
    Arena arena = {0};
    Indices *hunks = arena_array(&arena);
    ChangedFiles *files = arena_array(&arena);
    revision_list_undoable(&commit->revision, hunks);
    undo_files(&commit->revision, commits->program, hunks, &arena, files);
    PartialBuild build = earlier_commits_build(commits, commit->id);
    bool ok = version_build(&commit->version, &build, files, error);
    commit->problem = commit->version.problem;
    arena_free(&arena);
    return ok;
}

bool earlier_commits_prepare(EarlierCommits *commits, EarlierCommit *commit, Error *error) {
    if (commit->is_prepared) {
        return true;
    }
    revision_free(&commit->revision);
    bool ok = true;
    if (!revision_read(&commit->revision, &commits->git, commits->program, commit->id, error)) {
        commit->problem = arena_format(&commits->arena, "cannot be read (%s)", error->message);
        ok = !progress_stopped(commits->git.progress);
    } else if (commit->revision.files.count > MOST_FILES && !commits->is_named &&
               commit->revision.common_sources > 0) {
        commit->problem = arena_format(&commits->arena, "differs in %u files, which takes --since",
                                       commit->revision.files.count);
    } else {
        ok = compile(commits, commit, error);
    }
    commit->is_prepared = ok;
    return ok;
}

const OtherFiles *earlier_commits_others(EarlierCommits *commits, EarlierCommit *commit) {
    Error told_of_its_sources;
    if (!commit->has_others &&
        (!other_files_read(&commit->others, &commits->git, commits->program->project, commit->id,
                           &told_of_its_sources) ||
         commit->others.files.count > MOST_FILES)) {
        other_files_free(&commit->others);
    }
    commit->has_others = true;
    return &commit->others;
}

/* A class may have moved since, so any file with its name will do. */
bool earlier_commits_have_test(EarlierCommits *commits, const EarlierCommit *commit,
                               const Spectrum *spectrum, const Indices *tests) {
    Arena arena = {0};
    GitEntries *entries = arena_array(&arena);
    Error counts_as_absent;
    bool has = false;
    (void)git_list_files(&commits->git, commit->id, entries, &counts_as_absent);
    array_each(index, tests) {
        const char *name = spectrum->tests.items[*index].name;
        const char *type =
            syntax_simple_name(arena_string(&arena, (Text){name, strcspn(name, "$:")}));
        Text method = test_name_method(name);
        array_each(entry, entries) {
            const char *file = path_name(entry->path);
            has = has ||
                  (text_is((Text){file, strcspn(file, ".")}, type) &&
                   git_read_blobs(&commits->git, &STRINGS_OF(&entry->id, 1), &counts_as_absent) &&
                   (method.size == 0 || text_mentions(git_blob(&commits->git, entry->id), method)));
        }
    }
    arena_free(&arena);
    return has;
}

static void *prepare_likeliest(void *context) {
    EarlierCommits *commits = context;
    Error error; /* it will come again when the commit is needed */
    bool ok = true;
    for (uint32_t position = 0; ok && position != NONE && !commits->stop;
         position = earlier_commits_next(commits, position)) {
        ok = earlier_commits_prepare(commits, &commits->line.items[position], &error) &&
             !commits->line.items[position].problem &&
             (position > 0 ||
              commits->line.items->revision.hunks.count == 0) && /* those are likelier still */
             (position > 0 || !commits->merge_base.id ||
              earlier_commits_prepare(commits, &commits->merge_base, &error));
    }
    return NULL;
}

void earlier_commits_start(EarlierCommits *commits) {
    commits->has_thread = pthread_create(&commits->thread, NULL, prepare_likeliest, commits) == 0;
}

void earlier_commits_stop(EarlierCommits *commits) {
    commits->stop = true;
    if (commits->has_thread) {
        pthread_join(commits->thread, NULL);
    }
    commits->has_thread = false;
}

static void commit_free(EarlierCommit *commit) {
    revision_free(&commit->revision);
    version_free(&commit->version);
    other_files_free(&commit->others);
}

void earlier_commits_free(EarlierCommits *commits) {
    earlier_commits_stop(commits);
    array_each(commit, &commits->line) {
        commit_free(commit);
    }
    commit_free(&commits->merge_base);
    array_free(&commits->line);
    git_close(&commits->git);
    arena_free(&commits->arena);
}
