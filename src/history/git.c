#include "history/git.h"

#include <string.h>

#include "base/file.h"
#include "base/process.h"

enum { GIT_SECONDS = 30, GIT_SAYS_NO = 1, LONGEST_COMPLAINT = 200 };

static const char HINT[] = "Check that git can read the repository, or give --since none.";

/* A bare name is taken away: a hook that runs us may have it set. process_start does that for those
 * that lead to a repository. The last three keep a partial clone from fetching what it lacks. */
static const char *const ENVIRONMENT[] = {"GIT_LITERAL_PATHSPECS",  "GIT_NOGLOB_PATHSPECS",
                                          "GIT_GLOB_PATHSPECS",     "GIT_OPTIONAL_LOCKS=0",
                                          "GIT_TERMINAL_PROMPT=0",  "GIT_NO_LAZY_FETCH=1",
                                          "GIT_ALLOW_PROTOCOL=none"};

void git_close(Git *git) {
    array_free(&git->blobs);
    map_free(&git->blobs_by_id);
    array_free(&git->ids_of_today);
    map_free(&git->ids_by_path);
    arena_free(&git->arena);
}

const char *git_work_tree(const char *folder, Arena *arena) {
    while (strcmp(folder, "/") != 0 && !file_exists(path_join(arena, folder, ".git"))) {
        folder = path_parent(arena, folder);
    }
    return file_exists(path_join(arena, folder, ".git")) ? folder : NULL;
}

bool git_is_around(const char *folder) {
    Arena arena = {0};
    bool is = git_work_tree(folder, &arena) != NULL;
    arena_free(&arena);
    return is;
}

static bool check_exit(const Exit *exit, const char *command, Error *error) {
    if (exit->wait != WAIT_DONE) {
        return error_fail(error, HINT, "git %s %s", command,
                          exit->wait == WAIT_STOPPED ? "was interrupted" : "took too long");
    }
    Text complaint = text_excerpt(text_trim(buffer_text(&exit->output)), LONGEST_COMPLAINT);
    return exit->status == 0 || (exit->status == GIT_SAYS_NO && complaint.size == 0) ||
           error_fail(error, HINT, "git %s failed: %.*s", command, TEXT_ARG(complaint));
}

/* `arguments` end with NULL. The output is empty if git only answers "no". */
static bool run(Git *git, const char *const *arguments, Text input, Text *output, Error *error) {
    Strings writable = STRINGS_OF(&git->scratch, 1);
    Command command = {.input = path_join(&git->arena, git->scratch, "git-input"),
                       .output = path_join(&git->arena, git->scratch, "git-output"),
                       .environment = STRINGS_OF(ENVIRONMENT, COUNT_OF(ENVIRONMENT)),
                       .folder = git->folder,
                       .writable = &writable,
                       .progress = git->progress};
    static const char *const start[] = {"git", "-c", "core.fsmonitor=false"};
    strings_extend(&command.arguments, &STRINGS_OF(start, COUNT_OF(start)));
    for (const char *const *argument = arguments; *argument; argument++) {
        array_push(&command.arguments, *argument);
    }
    Exit exit = {0};
    Buffer *bytes = arena_buffer(&git->arena);
    bool ok = file_write(command.input, input, error) &&
              process_run(&command, GIT_SECONDS, &exit, error) &&
              check_exit(&exit, *arguments, error) && file_read(command.output, bytes, error);
    *output = buffer_text(bytes);
    buffer_free(&exit.output);
    array_free(&command.arguments);
    return ok;
}

#define GIT(git, output, error, ...)                                                               \
    run(git, (const char *const[]){__VA_ARGS__, NULL}, text_of(""), output, error)

static const char *commit_in(Git *git, Text output) {
    output = text_trim(output);
    bool is_id = output.size > 0 && strspn(output.data, "0123456789abcdef") >= output.size;
    return is_id ? arena_string(&git->arena, output) : NULL;
}

bool git_resolve(Git *git, const char *revision, const char **commit, Error *error) {
    Text output = text_of("");
    bool ok = *revision == '-' || /* git would take it for an option */
              GIT(git, &output, error, "rev-parse", "--verify", "--quiet",
                  arena_format(&git->arena, "%s^{commit}", revision));
    *commit = ok ? commit_in(git, output) : NULL;
    return ok;
}

const char *git_merge_base(Git *git, const char *a, const char *b) {
    Text output;
    Error ignored;
    return GIT(git, &output, &ignored, "merge-base", a, b) ? commit_in(git, output) : NULL;
}

bool git_is_shallow(Git *git) {
    Text output;
    Error ignored;
    return GIT(git, &output, &ignored, "rev-parse", "--is-shallow-repository") &&
           text_starts_with(output, "true");
}

bool git_list_earlier(Git *git, const char *head, uint32_t most, Strings *commits, Error *error) {
    Text rest;
    bool ok = GIT(git, &rest, error, "rev-list", "--first-parent", "--format=%P",
                  arena_format(&git->arena, "--max-count=%u", most), head, "--", ".",
                  ":(exclude)*.md", ":(exclude)*.adoc", ":(exclude)README", ":(exclude).github");
    for (Text line, parent; ok && text_split(&rest, '\n', &line);) {
        if (!text_starts_with(line, "commit ") && text_split(&line, ' ', &parent)) {
            array_push(commits, arena_string(&git->arena, parent));
        }
    }
    return ok;
}

bool git_list_files(Git *git, const char *commit, GitEntries *entries, Error *error) {
    Text rest;
    bool ok = GIT(git, &rest, error, "ls-tree", "-r", "-z", commit);
    for (Text line, mode, type, id; ok && text_split(&rest, '\0', &line);) {
        if (text_split(&line, ' ', &mode) && text_split(&line, ' ', &type) &&
            text_split(&line, '\t', &id) && !text_is(mode, "120000")) {
            array_push(entries, (GitEntry){line.data, arena_string(&git->arena, id),
                                           text_is(type, "commit")});
        }
    }
    return ok;
}

bool git_list_today(Git *git, Strings *paths, Error *error) {
    Text rest;
    bool ok =
        GIT(git, &rest, error, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
    for (Text path; ok && text_split(&rest, '\0', &path);) {
        array_push(paths, path.data);
    }
    return ok;
}

const char *git_id_of_today(const Git *git, const char *path) {
    uint32_t index = map_get(&git->ids_by_path, text_hash(text_of(path), 0));
    return index == NONE ? "" : git->ids_of_today.items[index];
}

bool git_hash_files(Git *git, const Strings *paths, Error *error) {
    Buffer *request = arena_buffer(&git->arena);
    array_each(path, paths) {
        if (!*git_id_of_today(git, *path) && !strpbrk(*path, "\r\n")) {
            buffer_format(request, "%s\n", *path);
        }
    }
    Text asked = buffer_text(request);
    Text ids = text_of("");
    bool ok = asked.size == 0 ||
              run(git, (const char *const[]){"hash-object", "--no-filters", "--stdin-paths", NULL},
                  asked, &ids, error);
    for (Text path, id; ok && text_split(&asked, '\n', &path) && text_split(&ids, '\n', &id);) {
        map_put(&git->ids_by_path, text_hash(path, 0), git->ids_of_today.count);
        array_push(&git->ids_of_today, arena_string(&git->arena, id));
    }
    return ok;
}

/* Each blob follows a line of its id, its type and its size, and ends with a line feed. */
static bool take_blobs(Git *git, Text rest, Error *error) {
    for (Text line, id, type; text_split(&rest, '\n', &line);) {
        if (!text_split(&line, ' ', &id) || !text_split(&line, ' ', &type) ||
            !text_is(type, "blob") || strtoull(line.data, NULL, 10) >= rest.size) {
            return error_fail(
                error, HINT,
                "the repository lacks the files of an earlier commit, as a partial clone does");
        }
        size_t size = strtoull(line.data, NULL, 10);
        map_put(&git->blobs_by_id, text_hash(id, 0), git->blobs.count);
        array_push(&git->blobs, text_slice(rest, 0, size));
        rest = text_slice(rest, size + 1, rest.size);
    }
    return true;
}

bool git_read_blobs(Git *git, const Strings *ids, Error *error) {
    Buffer *request = arena_buffer(&git->arena);
    array_each(id, ids) {
        if (map_get(&git->blobs_by_id, text_hash(text_of(*id), 0)) == NONE) {
            buffer_format(request, "%s\n", *id);
        }
    }
    Text output;
    return request->size == 0 || (run(git, (const char *const[]){"cat-file", "--batch", NULL},
                                      buffer_text(request), &output, error) &&
                                  take_blobs(git, output, error));
}

Text git_blob(const Git *git, const char *id) {
    uint32_t index = map_get(&git->blobs_by_id, text_hash(text_of(id), 0));
    return index == NONE ? text_of("") : git->blobs.items[index];
}
