/* inotify names the entries that changed. Where it cannot, because the system's limits are
 * reached, the copy's folders are compared with a checksum of their entries' times instead. */
#include "base/mirror.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdalign.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/map.h"
#include "base/random.h"

enum { CHANGES = IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE };
enum { LEFT_OUT, LINKED };

typedef struct {
    const char *original;
    const char *copy;
    uint32_t root; /* the added folder that holds it, or that it is */
} Folder;

struct Mirror {
    int events; /* -1 when times are compared instead */
    uint64_t times;
    Array(Folder) folders;
    Array(Folder) roots;
    Map by_watch;
    Map treatments; /* by the hash of an original's path */
    Arena arena;
};

Mirror *mirror_new(void) {
    Mirror *mirror = memory_zeroed(1, sizeof(Mirror));
    mirror->events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    return mirror;
}

void mirror_free(Mirror *mirror) {
    if (mirror) {
        close(mirror->events);
        array_free(&mirror->folders);
        array_free(&mirror->roots);
        map_free(&mirror->treatments);
        map_free(&mirror->by_watch);
        arena_free(&mirror->arena);
        free(mirror);
    }
}

/* A copy starts out private, since its group is known only once it exists. A file system without
 * permissions refuses this, and then has nothing to protect. */
static void widen_to_original(int copy, const struct stat *original, mode_t for_owner) {
    struct stat status;
    if (fstat(copy, &status) == 0) {
        (void)fchmod(copy, file_mode_for_copy(original, status.st_gid) | for_owner);
    }
}

static bool make_folder(Folder folder, Arena *arena, Error *error) {
    if (!file_make_folders(path_parent(arena, folder.copy), error)) {
        return false;
    }
    int copy = mkdir(folder.copy, S_IRWXU) == 0 || errno == EEXIST
                   ? open(folder.copy, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)
                   : -1;
    struct stat original;
    if (copy >= 0 && stat(folder.original, &original) == 0) {
        widen_to_original(copy, &original, S_IRWXU);
    }
    bool ok = copy >= 0 || file_is_folder(folder.copy) ||
              error_fail_system(error, "create the folder", folder.copy);
    close(copy);
    return ok;
}

static bool copy_file(const char *original, const char *copy, const struct stat *status,
                      Error *error) {
    int in = open(original, O_RDONLY | O_CLOEXEC);
    if (in < 0) {
        return errno == EACCES || error_fail_system(error, "read", original);
    }
    int out = open(copy, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    ssize_t moved = out < 0 ? -1 : 1;
    while (moved > 0) {
        moved = sendfile(out, in, NULL, INT_MAX);
    }
    struct timespec times[] = {status->st_atim, status->st_mtim};
    bool ok = (moved == 0 && futimens(out, times) == 0) || error_fail_system(error, "write", copy);
    widen_to_original(out, status, S_IRUSR | S_IWUSR);
    close(in);
    close(out);
    return ok;
}

/* A link within the folder leads into the copy; any other keeps its target. */
static bool copy_link(const Folder *root, const char *original, const char *copy, Error *error) {
    Arena arena = {0};
    const char *target = path_resolve(&arena, original);
    const char *copied = target ? path_moved(&arena, target, root->original, root->copy) : NULL;
    bool ok = !target || symlink(copied ? copied : target, copy) == 0 ||
              error_fail_system(error, "write", copy);
    arena_free(&arena);
    return ok;
}

static bool copy_entry(Mirror *mirror, Folder parent, const char *name, Error *error);

static void watch(Mirror *mirror, Folder folder) {
    int number = inotify_add_watch(mirror->events, folder.copy, CHANGES);
    if (number < 0) {
        close(mirror->events);
        mirror->events = -1;
        return;
    }
    map_put(&mirror->by_watch, (uint64_t)number, mirror->folders.count);
    folder.original = arena_string(&mirror->arena, text_of(folder.original));
    folder.copy = arena_string(&mirror->arena, text_of(folder.copy));
    array_push(&mirror->folders, folder);
}

static bool fill_folder(Mirror *mirror, Folder folder, Error *error) {
    Arena arena = {0};
    Strings *names = arena_array(&arena);
    bool ok =
        make_folder(folder, &arena, error) &&
        (access(folder.original, R_OK) != 0 || file_list(folder.original, &arena, names, error));
    for (uint32_t i = 0; ok && i < names->count; i++) {
        ok = copy_entry(mirror, folder, names->items[i], error);
    }
    watch(mirror, folder);
    arena_free(&arena);
    return ok;
}

static bool copy_entry(Mirror *mirror, Folder parent, const char *name, Error *error) {
    Arena arena = {0};
    Folder entry = {path_join(&arena, parent.original, name), path_join(&arena, parent.copy, name),
                    parent.root};
    struct stat status;
    bool ok = true;
    uint32_t treatment = map_get(&mirror->treatments, text_hash(text_of(entry.original), 0));
    if (treatment == LEFT_OUT || lstat(entry.original, &status) != 0 ||
        file_is_ignored(entry.original, S_ISREG(status.st_mode))) {
        status.st_mode = 0;
    }
    if (S_ISDIR(status.st_mode) && treatment == LINKED) {
        ok = symlink(entry.original, entry.copy) == 0 ||
             error_fail_system(error, "write", entry.copy);
    } else if (S_ISDIR(status.st_mode)) {
        ok = fill_folder(mirror, entry, error);
    } else if (S_ISLNK(status.st_mode)) {
        ok = copy_link(&mirror->roots.items[parent.root], entry.original, entry.copy, error);
    } else if (S_ISREG(status.st_mode)) {
        ok = copy_file(entry.original, entry.copy, &status, error);
    }
    arena_free(&arena);
    return ok;
}

static uint64_t sum_times(const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0) {
        return 0;
    }
    uint64_t sum = random_mix(((uint64_t)status.st_ctim.tv_sec << 30) + status.st_ctim.tv_nsec);
    if (S_ISDIR(status.st_mode)) {
        Arena arena = {0};
        const Strings *entries = file_entries(&arena, path);
        array_each(entry, entries) {
            sum += sum_times(*entry);
        }
        arena_free(&arena);
    }
    return sum;
}

static uint64_t sum_all_times(const Mirror *mirror) {
    uint64_t sum = 0;
    array_each(root, &mirror->roots) {
        sum += sum_times(root->copy);
    }
    return sum;
}

static void read_events(const Mirror *mirror, Buffer *events) {
    alignas(struct inotify_event) char chunk[4096];
    for (ssize_t got; (got = read(mirror->events, chunk, sizeof chunk)) > 0;) {
        buffer_add(events, (Text){chunk, (size_t)got});
    }
}

/* Copying causes events and new times too. */
static void forget_own_changes(Mirror *mirror) {
    Buffer own = {0};
    read_events(mirror, &own);
    buffer_free(&own);
    mirror->times = mirror->events < 0 ? sum_all_times(mirror) : 0;
}

static void treat(Mirror *mirror, const Strings *paths, uint32_t treatment) {
    for (uint32_t i = 0; paths && i < paths->count; i++) {
        map_put(&mirror->treatments, text_hash(text_of(paths->items[i]), 0), treatment);
    }
}

void mirror_link(Mirror *mirror, const Strings *folders) {
    treat(mirror, folders, LINKED);
}

bool mirror_add(Mirror *mirror, const char *original, const char *copy, const Strings *left_out,
                Error *error) {
    treat(mirror, left_out, LEFT_OUT);
    Folder root = {arena_string(&mirror->arena, text_of(original)),
                   arena_string(&mirror->arena, text_of(copy)), mirror->roots.count};
    array_push(&mirror->roots, root);
    bool ok = file_remove(copy, error) && fill_folder(mirror, root, error);
    forget_own_changes(mirror);
    return ok;
}

bool mirror_copy_once(const char *original, const char *copy, const Strings *left_out,
                      const Strings *linked, Error *error) {
    Mirror *mirror = mirror_new();
    mirror_link(mirror, linked);
    bool ok = mirror_add(mirror, original, copy, left_out, error);
    mirror_free(mirror);
    return ok;
}

/* The added folders themselves stay, because confinement knows them by their inodes. */
static bool restore_all(Mirror *mirror, Error *error) {
    Arena arena = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < mirror->roots.count; i++) {
        Folder root = mirror->roots.items[i];
        Strings *names = arena_array(&arena);
        ok = !file_exists(root.copy) || file_list(root.copy, &arena, names, error);
        for (uint32_t k = 0; ok && k < names->count; k++) {
            ok = file_remove(path_join(&arena, root.copy, names->items[k]), error);
        }
        ok = ok && fill_folder(mirror, root, error);
    }
    arena_free(&arena);
    return ok;
}

static bool restore_entry(Mirror *mirror, Folder folder, const char *name, bool *remade_folder,
                          Error *error) {
    Arena arena = {0};
    const char *copy = path_join(&arena, folder.copy, name);
    const Folder *added = array_find(root, &mirror->roots, strcmp(root->copy, copy) == 0);
    *remade_folder |= added || file_is_folder(path_join(&arena, folder.original, name));
    /* If the folder is gone, the event of its own removal will bring it back. */
    bool ok = added ? file_remove(copy, error) && fill_folder(mirror, *added, error)
                    : !file_is_folder(folder.copy) ||
                          (file_remove(copy, error) && copy_entry(mirror, folder, name, error));
    arena_free(&arena);
    return ok;
}

static bool restore_named(Mirror *mirror, Text events, bool *remade_folder, Error *error) {
    Map done = {0};
    bool ok = true;
    struct inotify_event event;
    for (size_t at = 0; ok && at < events.size; at += sizeof event + event.len) {
        memcpy(&event, events.data + at, sizeof event);
        const char *name = events.data + at + sizeof event;
        uint32_t folder = map_get(&mirror->by_watch, (uint64_t)event.wd);
        if (event.mask & IN_Q_OVERFLOW) {
            *remade_folder = true;
            ok = restore_all(mirror, error);
        } else if (folder != NONE && event.len > 0 &&
                   map_add(&done, text_hash(text_of(name), folder))) {
            ok = restore_entry(mirror, mirror->folders.items[folder], name, remade_folder, error);
        }
    }
    map_free(&done);
    return ok;
}

bool mirror_restore(Mirror *mirror, bool *remade_folder, Error *error) {
    *remade_folder = mirror->events < 0 && sum_all_times(mirror) != mirror->times;
    Buffer events = {0};
    read_events(mirror, &events);
    if (events.size == 0 && !*remade_folder) {
        return true;
    }
    array_each(root, &mirror->roots) { /* no watch is above it */
        *remade_folder |= !file_exists(root->copy);
    }
    bool ok = *remade_folder ? restore_all(mirror, error)
                             : restore_named(mirror, buffer_text(&events), remade_folder, error);
    buffer_free(&events);
    forget_own_changes(mirror);
    return ok;
}
