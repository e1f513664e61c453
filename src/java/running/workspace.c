#include "java/running/workspace.h"

#include <ctype.h>
#include <string.h>

#include "base/file.h"
#include "java/running/overlay.h"
#include "project/unused_folders.h"

bool workspace_options_check(const WorkspaceOptions *options, Error *error) {
    if (options->is_unconfined) {
        return !options->loopback_only ||
               error_fail(error, "Leave one out. A container without a network does the same.",
                          "--no-network needs the confinement that --unconfined waives");
    }
    Error cause;
    return confinement_is_possible(&cause) ||
           error_fail(error,
                      "On a machine that holds nothing of value, such as a container without a "
                      "network, give --unconfined.",
                      "cannot keep edited code from your files, services and processes: %s",
                      cause.message);
}

const Confinement *workspace_options_confine(const WorkspaceOptions *options, AccessLevel access,
                                             Strings *writable, Confinement *confinement) {
    if (access != ACCESS_INVENTED) {
        strings_extend(writable, &options->writable);
        confinement->services = options->services;
    }
    if (access == ACCESS_UNEDITED && !options->is_edited) {
        confinement->reach = options->loopback_only ? REACH_MACHINE : REACH_ANY;
    }
    return options->is_unconfined ? NULL : confinement;
}

uint64_t workspace_options_hash(const WorkspaceOptions *options, uint64_t seed) {
    uint64_t hash = strings_hash(&options->writable, strings_hash(&options->jvm_arguments, seed));
    return strings_hash(&options->services, hash + options->loopback_only) + options->is_unconfined;
}

/* The output's own folders may lie inside the project, but are no part of its copy. */
static bool is_output(const Workspace *workspace, const char *path) {
    const char *below = path_below(path, workspace->options->out);
    return below && (path_below(below, "cache") || path_below(below, "work"));
}

/* The place in the copy of what lies in a folder of the build, or NULL. */
static const char *built_place(const Workspace *workspace, const char *path, Arena *arena) {
    array_each(folder, &workspace->program->project->build_folders) {
        const char *below = path_below(path, folder->made);
        if (below) {
            return arena_format(arena, "%s/%s%s%s", workspace->root, folder->place,
                                *below ? "/" : "", below);
        }
    }
    return NULL;
}

void workspace_open(Workspace *workspace, const Program *program, const WorkspaceOptions *options,
                    uint32_t number) {
    const Project *project = program->project;
    *workspace = (Workspace){.program = program, .options = options, .number = number};
    if (program->progress) {
        workspace->progress = *program->progress;
    }
    workspace->folder = arena_format(&workspace->arena, "%s/workspace/%u", program->work, number);
    workspace->generated = path_join(&workspace->arena, workspace->folder, "generated");
    workspace->temporary = path_join(&workspace->arena, workspace->folder, "tmp");
    workspace->root = arena_format(&workspace->arena, "%s/project/%s", workspace->folder,
                                   path_name(project->root));
    array_each(set, &project->sets) {
        array_each(folder, &set->resources) {
            bool is_outside = !path_below(*folder, project->root) || is_output(workspace, *folder);
            if (is_outside && !built_place(workspace, *folder, &workspace->arena) &&
                strings_find(&workspace->outside, *folder) == NONE) {
                array_push(&workspace->outside, arena_string(&workspace->arena, text_of(*folder)));
            }
        }
    }
}

void workspace_close(Workspace *workspace) {
    mirror_free(workspace->mirror);
    array_free(&workspace->outside);
    arena_free(&workspace->arena);
}

static bool make_copy(Workspace *workspace, Error *error) {
    Strings *left_out = arena_array(&workspace->arena);
    array_push(left_out, workspace->options->out);
    array_push(left_out, path_join(&workspace->arena, workspace->options->out, "cache"));
    array_push(left_out, workspace->program->work);
    const Project *project = workspace->program->project;
    array_each(folder, &project->build_folders) {
        array_push(left_out, path_join(&workspace->arena, project->root, folder->place));
    }
    workspace->mirror = mirror_new();
    if (!workspace->options->is_unconfined) {
        Strings linked = unused_folders_to_link(project, &workspace->options->writable);
        mirror_link(workspace->mirror, &linked);
    }
    bool ok = file_make_folders(workspace->generated, error) &&
              mirror_add(workspace->mirror, workspace->program->project->root, workspace->root,
                         left_out, error);
    left_out->count = 0;
    const char *empty = path_join(&workspace->arena, workspace->program->work, "empty");
    ok = ok && file_make_folders(empty, error) &&
         mirror_add(workspace->mirror, empty, workspace->temporary, left_out, error);
    array_each(folder, &project->build_folders) {
        ok = ok &&
             mirror_add(workspace->mirror, folder->made,
                        built_place(workspace, folder->made, &workspace->arena), left_out, error);
    }
    for (uint32_t i = 0; ok && i < workspace->outside.count; i++) {
        const char *folder = workspace->outside.items[i];
        ok = mirror_add(workspace->mirror, folder,
                        workspace_resources(workspace, folder, &workspace->arena), left_out, error);
    }
    return ok;
}

bool workspace_restore(Workspace *workspace, Error *error) {
    bool remade_folder = false;
    bool ok = workspace->mirror ? mirror_restore(workspace->mirror, &remade_folder, error)
                                : make_copy(workspace, error);
    workspace->epoch += remade_folder;
    return ok && overlay_write(workspace, error);
}

bool workspace_renew_sources(Workspace *workspace, Error *error) {
    Arena arena = {0};
    bool ok = true;
    array_each(set, &workspace->program->project->sets) {
        array_each(file, &set->files) {
            const char *copy = workspace_map(workspace, file->path, &arena);
            ok = ok && (!path_stays_below(copy, workspace->folder) || file_remove(copy, error));
        }
    }
    arena_free(&arena);
    return ok;
}

static bool is_name_part(char c) {
    return isalnum((unsigned char)c) || (c & 0x80) || char_is_one_of(c, "._-$ ");
}

const char *workspace_map(const Workspace *workspace, const char *text, Arena *arena) {
    const char *root = workspace->program->project->root;
    size_t size = strlen(root);
    Buffer mapped = {0};
    for (const char *at = text; *at;) {
        if (strncmp(at, root, size) == 0 && !is_name_part(at[size]) &&
            (at == text || !is_name_part(at[-1])) && !is_output(workspace, at)) {
            buffer_add_string(&mapped, workspace->root);
            at += size;
        } else {
            buffer_add_char(&mapped, *at++);
        }
    }
    return arena_take(arena, &mapped);
}

const char *workspace_resources(const Workspace *workspace, const char *folder, Arena *arena) {
    const char *built = built_place(workspace, folder, arena);
    if (built) {
        return built;
    }
    uint32_t outside = strings_find(&workspace->outside, folder);
    return outside == NONE ? workspace_map(workspace, folder, arena)
                           : arena_format(arena, "%s/resources/%u", workspace->folder, outside);
}
