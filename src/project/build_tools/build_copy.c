#include "project/build_tools/build_copy.h"

#include <string.h>

#include "base/file.h"
#include "base/mirror.h"

static bool copy_folder(const char *original, const char *copy, const Strings *left_out,
                        Error *error) {
    Mirror *mirror = mirror_new();
    bool ok = mirror_add(mirror, original, copy, left_out, error);
    mirror_free(mirror);
    return ok;
}

/* What a file of git's names after `lead`, from `folder`; NULL if there is no such thing. */
static const char *follow(const char *folder, const char *name, const char *lead, Arena *arena) {
    Buffer text = {0};
    Error ignored;
    const char *path = NULL;
    if (file_read(path_join(arena, folder, name), &text, &ignored) &&
        text_starts_with(buffer_text(&text), lead)) {
        Text target = text_trim(text_slice(buffer_text(&text), strlen(lead), text.size));
        path = path_resolve(arena, path_join(arena, folder, arena_string(arena, target)));
    }
    buffer_free(&text);
    return path;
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

/* A missing original counts as empty, and nothing is written if all is. */
static bool copy_extended(const char *original, const char *copy, const char *more, Error *error) {
    Buffer text = {0};
    bool ok = !file_exists(original) || file_read(original, &text, error);
    buffer_add_string(&text, more);
    ok = ok && (text.size == 0 || file_write(copy, buffer_text(&text), error));
    buffer_free(&text);
    return ok;
}

/* Builds ask git for their version, and some install hooks. The copy gets a repository of its own,
 * which borrows the objects of the user's. */
static bool copy_repository(const ToolQuery *query) {
    static const char *const BULKY[] = {"objects", "modules", "lfs", "worktrees", "hooks"};
    static const char *const OWN[][2] = {
        {"HEAD", ""}, {"index", ""}, {"config", "\n[core]\n\tbare = false\n\tworktree = ..\n"}};
    Arena *arena = query->loader->arena;
    Error *error = query->loader->error;
    const char *original = find_repository(query->loader->project->root, arena);
    const char *copy = path_join(arena, query->copy, ".git");
    if (!original) {
        return true;
    }
    const char *common = follow(original, "commondir", "", arena);
    common = common ? common : original;
    Strings left_out = {0};
    for (size_t i = 0; i < COUNT_OF(BULKY); i++) {
        array_push(&left_out, path_join(arena, common, BULKY[i]));
    }
    bool ok = copy_folder(common, copy, &left_out, error) &&
              file_make_folders(path_join(arena, copy, "hooks"), error) &&
              file_write(path_join(arena, copy, "objects/info/alternates"),
                         text_of(arena_format(arena, "%s/objects\n", common)), error);
    for (size_t i = 0; ok && i < COUNT_OF(OWN); i++) {
        ok = copy_extended(path_join(arena, *OWN[i][1] ? common : original, OWN[i][0]),
                           path_join(arena, copy, OWN[i][0]), OWN[i][1], error);
    }
    array_free(&left_out);
    return ok;
}

bool build_copy_make(const ToolQuery *query, const Strings *left_out) {
    const Loader *loader = query->loader;
    return copy_folder(loader->project->root, query->copy, left_out, loader->error) &&
           copy_repository(query);
}
