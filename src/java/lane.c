#include "java/lane.h"

#include <ctype.h>
#include <string.h>

#include "base/file.h"

/* The output's own folders may lie inside the project, but are no part of its copy. */
static bool is_output(const Lane *lane, const char *path) {
    const char *below = path_below(path, lane->options->out);
    return below && (path_below(below, "cache") || path_below(below, "work"));
}

/* The place in the copy of what lies in a folder of the build, or NULL. */
static const char *built_place(const Lane *lane, const char *path, Arena *arena) {
    array_each(folder, &lane->program->project->build_folders) {
        const char *below = path_below(path, folder->made);
        if (below) {
            return arena_format(arena, "%s/%s%s%s", lane->root, folder->place, *below ? "/" : "",
                                below);
        }
    }
    return NULL;
}

void lane_open(Lane *lane, const Program *program, const LaneOptions *options, uint32_t number) {
    const Project *project = program->project;
    *lane = (Lane){.program = program, .options = options, .number = number};
    lane->folder = arena_format(&lane->arena, "%s/lane/%u", program->work, number);
    lane->generated = path_join(&lane->arena, lane->folder, "generated");
    lane->root =
        arena_format(&lane->arena, "%s/project/%s", lane->folder, path_name(project->root));
    array_each(set, &project->sets) {
        array_each(folder, &set->resources) {
            bool is_outside = !path_below(*folder, project->root) || is_output(lane, *folder);
            if (is_outside && !built_place(lane, *folder, &lane->arena) &&
                strings_find(&lane->outside, *folder) == NONE) {
                array_push(&lane->outside, *folder);
            }
        }
    }
}

void lane_close(Lane *lane) {
    mirror_free(lane->mirror);
    array_free(&lane->outside);
    arena_free(&lane->arena);
}

static bool make_copy(Lane *lane, Error *error) {
    Strings left_out = {0};
    array_push(&left_out, lane->options->out);
    array_push(&left_out, path_join(&lane->arena, lane->options->out, "cache"));
    array_push(&left_out, lane->program->work);
    const Project *project = lane->program->project;
    array_each(folder, &project->build_folders) {
        array_push(&left_out, path_join(&lane->arena, project->root, folder->place));
    }
    lane->mirror = mirror_new();
    bool ok = file_make_folders(lane->generated, error) &&
              mirror_add(lane->mirror, lane->program->project->root, lane->root, &left_out, error);
    left_out.count = 0;
    array_each(folder, &project->build_folders) {
        ok = ok && mirror_add(lane->mirror, folder->made,
                              built_place(lane, folder->made, &lane->arena), &left_out, error);
    }
    for (uint32_t i = 0; ok && i < lane->outside.count; i++) {
        const char *folder = lane->outside.items[i];
        ok = mirror_add(lane->mirror, folder, lane_resources(lane, folder, &lane->arena), &left_out,
                        error);
    }
    array_free(&left_out);
    return ok;
}

bool lane_restore(Lane *lane, Error *error) {
    if (!lane->mirror) {
        return make_copy(lane, error);
    }
    bool remade_folder = false;
    bool ok = mirror_restore(lane->mirror, &remade_folder, error);
    lane->epoch += remade_folder;
    return ok;
}

static bool is_name_part(char c) {
    return isalnum((unsigned char)c) || (c & 0x80) || (c != '\0' && strchr("._-$ ", c));
}

const char *lane_map(const Lane *lane, const char *text, Arena *arena) {
    const char *root = lane->program->project->root;
    size_t size = strlen(root);
    Buffer mapped = {0};
    for (const char *at = text; *at;) {
        if (strncmp(at, root, size) == 0 && !is_name_part(at[size]) &&
            (at == text || !is_name_part(at[-1])) && !is_output(lane, at)) {
            buffer_add_string(&mapped, lane->root);
            at += size;
        } else {
            buffer_add_char(&mapped, *at++);
        }
    }
    const char *result = arena_string(arena, buffer_text(&mapped));
    buffer_free(&mapped);
    return result;
}

const char *lane_resources(const Lane *lane, const char *folder, Arena *arena) {
    const char *built = built_place(lane, folder, arena);
    if (built) {
        return built;
    }
    uint32_t outside = strings_find(&lane->outside, folder);
    return outside == NONE ? lane_map(lane, folder, arena)
                           : arena_format(arena, "%s/resources/%u", lane->folder, outside);
}
