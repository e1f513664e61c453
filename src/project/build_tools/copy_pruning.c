#include "project/build_tools/copy_pruning.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

typedef struct {
    const ToolQuery *query;
    const Layout *layout;
    const char *top; /* the copy, or its folder if links to other builds may stand beside it */
    Strings *needed;
    Arena *arena;
    PrunedCopy *pruned;
} Pruning;

static void need(Pruning *pruning, const char *path) {
    if (path && path_below(path, pruning->top)) {
        strings_add_new(pruning->needed, path);
    }
}

static void need_all(Pruning *pruning, const Strings *paths, const ClassPath *class_path) {
    array_each(path, paths) {
        need(pruning, *path);
    }
    array_each(entry, class_path) {
        need(pruning, entry->path);
    }
}

/* A path in an argument ends where a list of paths or options would go on. */
static void need_within(Pruning *pruning, const Strings *arguments) {
    size_t lead = strlen(pruning->top);
    array_each(argument, arguments) {
        for (const char *at = *argument; (at = strstr(at, pruning->top)); at += lead) {
            Text path = {at, lead + strcspn(at + lead, ":,=")};
            path.size -= text_ends_with(path, "/");
            need(pruning, arena_string(pruning->arena, path));
        }
    }
}

static void find_needed(Pruning *pruning) {
    array_each(folder, &pruning->layout->build_folders) {
        need(pruning, folder->made);
    }
    array_each(set, &pruning->layout->sets) {
        need_all(pruning, &set->resources, &set->class_path);
        need_all(pruning, &set->generated, &(ClassPath){0});
        need_all(pruning, &set->folders, &(ClassPath){0});
        need_within(pruning, &set->compiler_options);
    }
    array_each(suite, &pruning->layout->suites) {
        need_all(pruning, &(Strings){0}, &suite->class_path);
        need_within(pruning, &suite->jvm_arguments);
        need_within(pruning, &suite->environment);
    }
}

static void note_original(const Pruning *pruning, const char *path) {
    const ToolQuery *query = pruning->query;
    const char *original =
        path_moved(pruning->arena, path, query->copy, query->loader->project->root);
    if (original &&
        !array_find(folder, &pruning->layout->build_folders, path_below(path, folder->made))) {
        array_push(pruning->pruned->originals, original);
    }
}

static bool prune(const Pruning *pruning, const char *path, bool is_needed) {
    Error *error = pruning->query->loader->error;
    struct stat status;
    if (lstat(path, &status) != 0) {
        return true;
    }
    is_needed = is_needed || strings_find(pruning->needed, path) != NONE;
    Strings *names = arena_array(pruning->arena);
    bool ok = !S_ISDIR(status.st_mode) || file_list(path, pruning->arena, names, error);
    array_each(name, names) {
        ok = ok && prune(pruning, path_join(pruning->arena, path, *name), is_needed);
    }
    if (!S_ISDIR(status.st_mode)) {
        note_original(pruning, path);
    }
    if (is_needed && S_ISREG(status.st_mode)) {
        array_push(pruning->pruned->products, path);
    }
    return ok && (is_needed || array_find(needed, pruning->needed, path_below(*needed, path)) ||
                  file_remove(path, error));
}

bool copy_prune(const ToolQuery *query, const Layout *layout, Arena *arena, PrunedCopy *pruned) {
    const char *parent = path_parent(arena, query->copy);
    *pruned = (PrunedCopy){arena_array(arena), arena_array(arena)};
    const char *top = strcmp(parent, query->folder) == 0 ? query->copy : parent;
    Pruning pruning = {query, layout, top, arena_array(arena), arena, pruned};
    find_needed(&pruning);
    return file_remove(path_join(arena, query->copy, ".git"), query->loader->error) &&
           prune(&pruning, top, false);
}
