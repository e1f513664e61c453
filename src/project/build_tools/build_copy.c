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
    return path_resolve_in(arena, folder, arena_string(arena, target));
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
                                         "reftable", "shallow", "info", NULL};
    return text_any(text_is, text_of(name), NEEDED) ||
           text_starts_with(text_of(name), "sharedindex.");
}

static bool copy_needed(const char *original, const char *copy, Arena *arena, Error *error) {
    static const char *const OF_INFO[] = {"exclude", "attributes", "sparse-checkout", "grafts",
                                          NULL};
    Strings *left_out = arena_array(arena);
    const Strings *info = file_entries(arena, path_join(arena, original, "info"));
    array_each(path, info) {
        if (!text_any(text_is, text_of(path_name(*path)), OF_INFO)) {
            array_push(left_out, *path);
        }
    }
    Strings *names = arena_array(arena);
    bool ok = file_list(original, arena, names, error);
    array_each(name, names) {
        if (!is_needed(*name)) {
            array_push(left_out, path_join(arena, original, *name));
        }
    }
    return ok && mirror_copy_once(original, copy, left_out, NULL, error);
}

static void add_config(Buffer *out, Text original) {
    git_config_filter(out, original);
    buffer_add_string(out, "[core]\n\tbare = false\n\tworktree = ..\n");
}

/* Writes what `add` makes of a file, unless that is empty. A missing file counts as empty. */
static bool copy_private(const Loader *loader, const char *from, const char *to, const char *name,
                         void (*add)(Buffer *out, Text original)) {
    const char *original = path_join(loader->arena, from, name);
    const char *copy = path_join(loader->arena, to, name);
    Buffer own = {0};
    Buffer kept = {0};
    bool ok = !file_exists(original) || file_read(original, &own, loader->error);
    add(&kept, buffer_text(&own));
    if (ok && kept.size > 0) {
        ok = file_write(copy, buffer_text(&kept), loader->error) &&
             (chmod(copy, S_IRUSR | S_IWUSR) == 0 || errno == EPERM ||
              error_fail_system(loader->error, "write", copy));
    }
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
           copy_private(query->loader, original, copy, "HEAD", buffer_add) &&
           copy_private(query->loader, original, copy, "index", buffer_add) &&
           copy_private(query->loader, common, copy, "config", add_config);
}

bool build_copy_make(const ToolQuery *query, const Strings *left_out) {
    const Loader *loader = query->loader;
    return mirror_copy_once(loader->project->root, query->copy, left_out, &query->linked,
                            loader->error) &&
           copy_repository(query);
}
