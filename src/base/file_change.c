#include "base/file_change.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

static bool has_zero(Text bytes) {
    return bytes.data && memchr(bytes.data, '\0', bytes.size);
}

bool file_change_is_binary(const FileChange *change) {
    return has_zero(change->before) || has_zero(change->after);
}

bool path_stays_below(const char *path, const char *folder) {
    Arena arena = {0};
    const char *real = NULL;
    for (const char *above = path; !real;) {
        above = path_parent(&arena, above);
        real = path_resolve(&arena, above);
    }
    bool stays = path_below(real, folder) != NULL;
    arena_free(&arena);
    return stays;
}

bool file_put(const char *path, Text bytes, Error *error) {
    struct stat status;
    bool is_regular = lstat(path, &status) == 0 && S_ISREG(status.st_mode);
    return !bytes.data ? file_remove(path, error)
                       : (is_regular ? file_replace : file_write)(path, bytes, error);
}
