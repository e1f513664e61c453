#include "study/design.h"

#include <string.h>

#include "base/file.h"
#include "study/records.h"

/* A link keeps its own name, which lets the user tell apart two folders of one name. */
static const char *name_of(const char *folder, const char *root, Arena *arena) {
    Text path = text_of(folder);
    while (path.size > 1 && text_ends_with(path, "/")) {
        path.size--;
    }
    const char *name = path_name(arena_string(arena, path));
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 ? path_name(root) : name;
}

static bool add_project(Design *design, const char *folder, Arena *arena, Error *error) {
    const char *root = path_resolve(arena, folder);
    if (!root || !file_is_folder(root) || strcmp(root, "/") == 0) {
        return error_fail(error, "Give the root folders of Java projects.", "%s %s", folder,
                          root ? "is not a project's folder" : "does not exist");
    }
    StudyProject project = {name_of(folder, root, arena), root};
    const StudyProject *other =
        array_find(each, &design->projects, strcmp(each->name, project.name) == 0);
    if (!other) {
        array_push(&design->projects, project);
    }
    return !other || strcmp(other->root, root) == 0 ||
           error_fail(error, "Rename one, or give a link to it that has another name.",
                      "%s and %s would both be called %s", other->root, root, project.name);
}

bool design_add_projects(Design *design, const Strings *folders, Arena *arena, Error *error) {
    bool ok = true;
    array_each(folder, folders) {
        ok = ok && add_project(design, *folder, arena, error);
    }
    return ok;
}

void design_add_treatments(Design *design, uint32_t strategies, uint32_t scopes,
                           const uint64_t *seeds, uint32_t seed_count) {
    for (uint32_t i = 0; i < seed_count; i++) {
        bool is_new = true;
        for (uint32_t earlier = 0; earlier < i; earlier++) {
            is_new &= seeds[earlier] != seeds[i];
        }
        for (Scope scope = 0; is_new && scope < SCOPES; scope++) {
            for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
                if (scopes >> scope & strategies >> strategy & 1) {
                    array_push(&design->treatments, (Treatment){strategy, scope, seeds[i]});
                }
            }
        }
    }
}

void design_find_missing(const Design *design, const StudyProject *project, Treatments *missing) {
    Arena arena = {0};
    array_each(treatment, &design->treatments) {
        if (!file_exists(trial_path(design->out, project->name, *treatment, &arena))) {
            array_push(missing, *treatment);
        }
    }
    arena_free(&arena);
}

uint32_t design_count_unfinished(const Design *design) {
    Arena arena = {0};
    Treatments *missing = arena_array(&arena);
    array_each(project, &design->projects) {
        if (!file_exists(failure_path(design->out, project->name, &arena))) {
            design_find_missing(design, project, missing);
        }
    }
    uint32_t count = missing->count;
    arena_free(&arena);
    return count;
}

void design_free(Design *design) {
    array_free(&design->projects);
    array_free(&design->treatments);
}
