#include "project/build_copy.h"

#include "base/file.h"
#include "base/mirror.h"

static bool copy_folder(const char *original, const char *copy, const Strings *left_out,
                        Error *error) {
    Mirror *mirror = mirror_new();
    bool ok = mirror_add(mirror, original, copy, left_out, error);
    mirror_free(mirror);
    return ok;
}

/* Builds ask git for their version, and some install hooks. The copy gets a repository of its own,
 * which borrows the objects of the user's. */
static bool copy_repository(const Query *query) {
    static const char *const BULKY[] = {"objects", "modules", "lfs", "worktrees", "hooks"};
    Arena *arena = query->loader->arena;
    Error *error = query->loader->error;
    const char *original = path_join(arena, query->loader->project->root, ".git");
    const char *copy = path_join(arena, query->copy, ".git");
    if (!file_is_folder(original)) {
        return true;
    }
    Strings left_out = {0};
    for (size_t i = 0; i < COUNT_OF(BULKY); i++) {
        array_push(&left_out, path_join(arena, original, BULKY[i]));
    }
    bool ok = copy_folder(original, copy, &left_out, error) &&
              file_make_folders(path_join(arena, copy, "hooks"), error) &&
              file_write(path_join(arena, copy, "objects/info/alternates"),
                         text_of(arena_format(arena, "%s/objects\n", original)), error);
    array_free(&left_out);
    return ok;
}

bool build_copy_make(const Query *query, const Strings *left_out) {
    const Loader *loader = query->loader;
    return copy_folder(loader->project->root, query->copy, left_out, loader->error) &&
           copy_repository(query);
}
