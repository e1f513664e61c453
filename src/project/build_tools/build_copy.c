#include "project/build_tools/build_copy.h"

#include <errno.h>
#include <string.h>

#include "base/file.h"
#include "base/mirror.h"
#include "project/build_tools/git_config.h"

/* What a file of git's names after `lead`, from `folder`; NULL if there is no such thing. */
static const char *follow(const char *folder, const char *name, const char *lead, Arena *arena) {
    Text text = file_text(arena, path_join(arena, folder, name));
    if (text.size == 0 || !text_starts_with(text, lead)) {
        return NULL;
    }
    Text target = text_trim(text_slice(text, strlen(lead), text.size));
    return path_resolve(arena, path_join(arena, folder, arena_string(arena, target)));
}

/* As git finds it: also from a folder within, a submodule or a linked work tree. */
static const char *find_repository(const char *folder, Arena *arena) {
    const char *own = path_join(arena, folder, ".git");
    if (file_exists(own)) {
        return file_is_folder(own) ? own : follow(folder, ".git", "gitdir:", arena);
    }
    const char *parent = path_parent(arena, folder);
    return strcmp(parent, folder) != 0 ? find_repository(parent, arena) : NULL;
}

/* What git needs to read a repository. The other files may have credentials: a log and FETCH_HEAD
 * name URLs, and a helper may keep its store there. */
static bool is_needed(const char *name) {
    static const char *const NEEDED[] = {"HEAD",     "index",   "refs", "packed-refs",
                                         "reftable", "shallow", "info"};
    return strings_find(&STRINGS_OF(NEEDED, COUNT_OF(NEEDED)), name) != NONE ||
           text_starts_with(text_of(name), "sharedindex.");
}

static bool copy_needed(const char *original, const char *copy, Arena *arena, Error *error) {
    static const char *const OF_INFO[] = {"exclude", "attributes", "sparse-checkout", "grafts"};
    Strings names = {0};
    Strings left_out = {0};
    Error absent;
    const char *info = path_join(arena, original, "info");
    (void)file_list(info, arena, &names, &absent);
    array_each(name, &names) {
        if (strings_find(&STRINGS_OF(OF_INFO, COUNT_OF(OF_INFO)), *name) == NONE) {
            array_push(&left_out, path_join(arena, info, *name));
        }
    }
    names.count = 0;
    bool ok = file_list(original, arena, &names, error);
    array_each(name, &names) {
        if (!is_needed(*name)) {
            array_push(&left_out, path_join(arena, original, *name));
        }
    }
    ok = ok && mirror_copy_once(original, copy, &left_out, NULL, error);
    array_free(&left_out);
    array_free(&names);
    return ok;
}

/* Nothing is written if the text is empty. */
static bool write_private(const char *path, Text text, Error *error) {
    return text.size == 0 || (file_write(path, text, error) &&
                              (chmod(path, S_IRUSR | S_IWUSR) == 0 || errno == EPERM ||
                               error_fail_system(error, "write", path)));
}

static bool copy_if_present(const char *original, const char *copy, Error *error) {
    Buffer text = {0};
    bool ok = (!file_exists(original) || file_read(original, &text, error)) &&
              write_private(copy, buffer_text(&text), error);
    buffer_free(&text);
    return ok;
}

static bool copy_config(const char *original, const char *copy, Error *error) {
    Buffer own = {0};
    Buffer kept = {0};
    bool ok = !file_exists(original) || file_read(original, &own, error);
    git_config_filter(buffer_text(&own), &kept);
    buffer_add_string(&kept, "[core]\n\tbare = false\n\tworktree = ..\n");
    ok = ok && write_private(copy, buffer_text(&kept), error);
    buffer_free(&kept);
    buffer_free(&own);
    return ok;
}

/* Builds ask git for their version, and some install hooks. The copy gets a repository of its own,
 * which borrows the objects of the user's. */
static bool copy_repository(const ToolQuery *query) {
    Arena *arena = query->loader->arena;
    Error *error = query->loader->error;
    const char *original = find_repository(query->loader->project->root, arena);
    const char *copy = path_join(arena, query->copy, ".git");
    if (!original) {
        return true;
    }
    const char *common = follow(original, "commondir", "", arena);
    common = common ? common : original;
    return copy_needed(common, copy, arena, error) &&
           file_make_folders(path_join(arena, copy, "hooks"), error) &&
           file_write(path_join(arena, copy, "objects/info/alternates"),
                      text_of(arena_format(arena, "%s/objects\n", common)), error) &&
           copy_if_present(path_join(arena, original, "HEAD"), path_join(arena, copy, "HEAD"),
                           error) &&
           copy_if_present(path_join(arena, original, "index"), path_join(arena, copy, "index"),
                           error) &&
           copy_config(path_join(arena, common, "config"), path_join(arena, copy, "config"), error);
}

bool build_copy_make(const ToolQuery *query, const Strings *left_out) {
    const Loader *loader = query->loader;
    return mirror_copy_once(loader->project->root, query->copy, left_out, &query->linked,
                            loader->error) &&
           copy_repository(query);
}
