#include "java/running/overlay.h"

#include <string.h>

#include "base/file.h"
#include "base/map.h"

/* A build may fill in placeholders. The lines that the change leaves get what it made of them. */
static Text as_built(const FileChange *change, Text built, Arena *arena) {
    if (!change->after.data || !change->before.data || text_equal(built, change->before)) {
        return change->after;
    }
    Map positions = {0};
    Array(Text) *lines = arena_array(arena);
    Text rest = change->before;
    for (Text line, made; text_split(&rest, '\n', &line) && text_split(&built, '\n', &made);) {
        map_put(&positions, text_hash(line, 0), lines->count);
        array_push(lines, made);
    }
    Buffer *out = arena_buffer(arena);
    rest = change->after;
    for (Text line; text_split(&rest, '\n', &line);) {
        uint32_t position = map_get(&positions, text_hash(line, 0));
        buffer_add(out, position < lines->count ? lines->items[position] : line);
        buffer_add_char(out, '\n');
    }
    map_free(&positions);
    return buffer_text(out);
}

/* The name by which the class path has the file, or NULL. */
static const char *resource_name(const FileChange *change, const char *folder, Arena *arena) {
    const char *usual = strstr(change->path, "/resources/");
    for (const char *end = change->path; change->before.data && end; end = strchr(end + 1, '/')) {
        if (file_exists(path_join(arena, folder, end + 1)) &&
            (!usual || end <= usual + strlen("/resources"))) {
            return end + 1;
        }
    }
    return usual && !change->before.data ? usual + strlen("/resources/") : NULL;
}

/* Modules may have resources of one name, so it goes to the set whose sources lie nearest. */
static size_t nearness_of(const SourceSet *set, const char *path) {
    size_t same = 0;
    while (set->files.count > 0 && path[same] && path[same] == set->files.items->path[same]) {
        same++;
    }
    return same + 1;
}

static bool put(const Workspace *workspace, const char *place, Text bytes, Error *error) {
    return !path_stays_below(place, workspace->folder) || file_put(place, bytes, error);
}

static bool write_change(const Workspace *workspace, const FileChange *change, Arena *arena,
                         Error *error) {
    const char *place = NULL;
    Text bytes = change->after;
    size_t nearest = 0;
    array_each(set, &workspace->program->project->sets) {
        array_each(folder, &set->resources) {
            const char *name = resource_name(change, *folder, arena);
            if (name && nearness_of(set, change->path) > nearest) {
                nearest = nearness_of(set, change->path);
                place = path_join(arena, workspace_resources(workspace, *folder, arena), name);
                bytes = as_built(change, file_text(arena, path_join(arena, *folder, name)), arena);
            }
        }
    }
    return put(workspace, workspace_map(workspace, change->path, arena), change->after, error) &&
           (!place || put(workspace, place, bytes, error));
}

bool overlay_write(const Workspace *workspace, Error *error) {
    Arena arena = {0};
    bool ok = true;
    array_each(change, &workspace->overlay) {
        ok = ok && write_change(workspace, change, &arena, error);
    }
    arena_free(&arena);
    return ok;
}
