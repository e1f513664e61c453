#include "project/installation.h"

#include "base/file.h"

const char *installation_file(Arena *arena, const char *name, Error *error) {
    const char *program = path_resolve(arena, "/proc/self/exe");
    if (!program) {
        error_set(error, "Mount /proc and run again.", "cannot find this program's own folder");
        return NULL;
    }
    const char *folder = path_parent(arena, program);
    const char *built = arena_format(arena, "%s/share/deeprepair/%s", folder, name);
    const char *installed =
        arena_format(arena, "%s/share/deeprepair/%s", path_parent(arena, folder), name);
    const char *found = file_exists(built) ? built : installed;
    if (file_exists(found)) {
        return found;
    }
    error_set(error, "Build or install deeprepair again, and move its share folder along with it.",
              "a part of deeprepair is missing: neither %s nor %s exists", built, installed);
    return NULL;
}
