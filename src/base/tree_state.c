#include "base/tree_state.h"

#include <sys/stat.h>

#include "base/file.h"
#include "base/map.h"
#include "base/random.h"

typedef struct {
    const Strings *left_out;
    Map visited; /* folders */
    TreeState state;
} Walk;

static bool is_new_folder(Walk *walk, const struct stat *status) {
    return map_add(&walk->visited, random_mix(status->st_dev) ^ status->st_ino);
}

/* A folder's time also changes with entries that are ignored. */
static uint64_t stamp_of(const char *path, const struct stat *status, struct timespec time) {
    uint64_t content = random_mix((uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec) +
                       (uint64_t)status->st_size;
    return text_hash(text_of(path), S_ISREG(status->st_mode) ? content : 0);
}

static void read_entry(Walk *walk, const char *path) {
    struct stat status;
    if ((walk->left_out && strings_find(walk->left_out, path) != NONE) ||
        stat(path, &status) != 0 || file_is_ignored(path, S_ISREG(status.st_mode))) {
        return;
    }
    bool is_folder = S_ISDIR(status.st_mode);
    int64_t change = status.st_ctim.tv_sec * 1000000000 + status.st_ctim.tv_nsec;
    walk->state.stamp += stamp_of(path, &status, status.st_ctim);
    walk->state.settable_stamp += stamp_of(path, &status, status.st_mtim);
    if (is_folder ? !is_new_folder(walk, &status) : !S_ISREG(status.st_mode)) {
        return;
    }
    walk->state.last_change = MAX(walk->state.last_change, change);
    if (is_folder) {
        Arena arena = {0};
        const Strings *entries = file_entries(&arena, path);
        array_each(entry, entries) {
            read_entry(walk, *entry);
        }
        arena_free(&arena);
    }
}

/* A link to a folder above would lead through all of the user's other work. */
static void pass_over_folders_above(Walk *walk, const char *path) {
    Arena arena = {0};
    struct stat status;
    while (*path == '/' && path[1] != '\0') {
        path = path_parent(&arena, path);
        if (stat(path, &status) == 0) {
            is_new_folder(walk, &status);
        }
    }
    arena_free(&arena);
}

TreeState tree_state_read(const char *path, const Strings *left_out) {
    Walk walk = {.left_out = left_out};
    pass_over_folders_above(&walk, path);
    read_entry(&walk, path);
    map_free(&walk.visited);
    return walk.state;
}
