#include "base/file.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/map.h"
#include "base/random.h"
#include "base/tree_state.h"

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_ignored(const char *path, bool is_regular_file) {
    if (strcmp(path_name(path), ".git") == 0 || strcmp(path_name(path), ".deeprepair") == 0) {
        return true;
    }
    if (is_regular_file) {
        return false;
    }
    Buffer mark = {0};
    buffer_format(&mark, "%s/" OWN_FOLDER_MARK, path);
    bool is_marked = file_exists(mark.data);
    buffer_free(&mark);
    return is_marked;
}

bool file_read(const char *path, Buffer *out, Error *error) {
    enum { CHUNK = 64 * 1024 };
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return error_fail_system(error, "read", path);
    }
    ssize_t got = 0;
    do {
        size_t size = out->size;
        got = read(descriptor, buffer_extend(out, CHUNK), CHUNK);
        buffer_truncate(out, size + (size_t)MAX(got, 0));
    } while (got > 0 || (got < 0 && errno == EINTR));
    bool ok = got == 0 || error_fail_system(error, "read", path);
    close(descriptor);
    return ok;
}

Text file_text(Arena *arena, const char *path) {
    Buffer content = {0};
    Error counts_as_empty;
    (void)file_read(path, &content, &counts_as_empty);
    size_t size = content.size;
    return (Text){arena_take(arena, &content), size};
}

bool file_write_all(int descriptor, Text content) {
    while (content.size > 0) {
        ssize_t written = write(descriptor, content.data, content.size);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        content = text_slice(content, (size_t)MAX(written, 0), content.size);
    }
    return true;
}

static bool write_new(const char *path, Text content) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        return false;
    }
    bool written = file_write_all(descriptor, content);
    return close(descriptor) == 0 && written;
}

bool file_write(const char *path, Text content, Error *error) {
    Arena arena = {0};
    const char *partial = arena_format(&arena, "%s.partial", path);
    bool ok = file_make_folders(path_parent(&arena, path), error);
    if (ok && !(write_new(partial, content) && rename(partial, path) == 0)) {
        ok = error_fail_system(error, "write", path);
        unlink(partial);
    }
    arena_free(&arena);
    return ok;
}

static bool fill_like(int descriptor, Text content, const struct stat *model) {
    /* Only root may give a file away. */
    bool ok = (fchown(descriptor, model->st_uid, model->st_gid) == 0 || errno == EPERM) &&
              fchmod(descriptor, model->st_mode & ALLPERMS) == 0 &&
              file_write_all(descriptor, content) && fsync(descriptor) == 0;
    return close(descriptor) == 0 && ok;
}

bool file_replace(const char *path, Text content, Error *error) {
    Arena arena = {0};
    Buffer *partial = arena_buffer(&arena);
    struct stat status;
    const char *target = path_resolve(&arena, path);
    int descriptor = -1;
    if (target && stat(target, &status) == 0 && access(target, W_OK) == 0) {
        buffer_format(partial, "%s.XXXXXX", target);
        descriptor = mkostemp(partial->data, O_CLOEXEC);
    }
    bool ok = (descriptor >= 0 && fill_like(descriptor, content, &status) &&
               rename(partial->data, target) == 0) ||
              error_fail_system(error, "write", path);
    if (!ok && descriptor >= 0) {
        unlink(partial->data);
    }
    arena_free(&arena);
    return ok;
}

mode_t file_mode_for_copy(const struct stat *original, gid_t group) {
    mode_t mode = original->st_mode & ACCESSPERMS;
    mode_t for_all = mode >> 3 & mode & S_IRWXO;
    return group == original->st_gid ? mode : (mode & S_IRWXU) | for_all << 3 | for_all;
}

bool file_make_folders(const char *path, Error *error) {
    if (file_is_folder(path)) {
        return true;
    }
    Arena arena = {0};
    const char *parent = path_parent(&arena, path);
    bool ok = strcmp(parent, path) == 0 || file_make_folders(parent, error);
    if (ok && mkdir(path, 0777) != 0 && !(errno == EEXIST && file_is_folder(path))) {
        ok = error_fail_system(error, "create the folder", path);
    }
    arena_free(&arena);
    return ok;
}

bool file_remove(const char *path, Error *error) {
    struct stat status;
    if (lstat(path, &status) != 0) {
        return errno == ENOENT || errno == ENOTDIR || error_fail_system(error, "remove", path);
    }
    if (!S_ISDIR(status.st_mode)) {
        return unlink(path) == 0 || error_fail_system(error, "remove", path);
    }
    chmod(path, 0700); /* a test may have left it read-only */
    Arena arena = {0};
    Strings *names = arena_array(&arena);
    bool ok = file_list(path, &arena, names, error);
    for (uint32_t i = 0; ok && i < names->count; i++) {
        ok = file_remove(path_join(&arena, path, names->items[i]), error);
    }
    arena_free(&arena);
    return ok && (rmdir(path) == 0 || error_fail_system(error, "remove", path));
}

bool file_list(const char *folder, Arena *arena, Strings *names, Error *error) {
    DIR *stream = opendir(folder);
    if (!stream) {
        return error_fail_system(error, "read the folder", folder);
    }
    Strings found = {0};
    for (struct dirent *entry = readdir(stream); entry; entry = readdir(stream)) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            array_push(&found, arena_string(arena, text_of(entry->d_name)));
        }
    }
    closedir(stream);
    array_sort(&found, strings_compare);
    strings_extend(names, &found);
    array_free(&found);
    return true;
}

const Strings *file_entries(Arena *arena, const char *folder) {
    Strings *paths = arena_array(arena);
    Error counts_as_empty;
    (void)file_list(folder, arena, paths, &counts_as_empty);
    array_each(path, paths) {
        *path = path_join(arena, folder, *path);
    }
    return paths;
}

static bool is_first_visit(Map *visited, const char *folder) {
    struct stat status;
    return stat(folder, &status) != 0 ||
           map_add(visited, random_mix(status.st_dev) ^ status.st_ino);
}

static bool find_below(const char *folder, const char *suffix, Map *visited, Arena *arena,
                       Strings *paths, Error *error) {
    struct stat status;
    if (!is_first_visit(visited, folder)) {
        return true;
    }
    Strings *names = arena_array(arena);
    bool ok = file_list(folder, arena, names, error);
    for (uint32_t i = 0; ok && i < names->count; i++) {
        const char *path = path_join(arena, folder, names->items[i]);
        if (names->items[i][0] == '.' || stat(path, &status) != 0) {
            continue;
        }
        if (S_ISDIR(status.st_mode)) {
            ok = file_is_ignored(path, false) ||
                 find_below(path, suffix, visited, arena, paths, error);
        } else if (S_ISREG(status.st_mode) && text_ends_with(text_of(path), suffix)) {
            array_push(paths, path);
        }
    }
    return ok;
}

bool file_find(const char *folder, const char *suffix, Arena *arena, Strings *paths, Error *error) {
    Map visited = {0};
    bool ok = find_below(folder, suffix, &visited, arena, paths, error);
    map_free(&visited);
    return ok;
}

const Strings *file_search(Arena *arena, const char *folder, const char *suffix,
                           const Strings *left_out) {
    Strings *paths = arena_array(arena);
    Map visited = {0};
    Error ends_the_list;
    for (uint32_t i = 0; left_out && i < left_out->count; i++) {
        is_first_visit(&visited, left_out->items[i]);
    }
    (void)find_below(folder, suffix, &visited, arena, paths, &ends_the_list);
    map_free(&visited);
    return paths;
}

uint64_t file_stamp(const char *path, const Strings *left_out) {
    return tree_state_read(path, left_out).settable_stamp;
}

const char *path_join(Arena *arena, const char *folder, const char *path) {
    if (path[0] == '/' || path[0] == '\0') {
        return arena_string(arena, text_of(path[0] ? path : folder));
    }
    return arena_format(arena, "%s%s%s", folder, text_ends_with(text_of(folder), "/") ? "" : "/",
                        path);
}

const char *path_resolve(Arena *arena, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = resolved ? arena_string(arena, text_of(resolved)) : NULL;
    free(resolved);
    return copy;
}

const char *path_resolve_in(Arena *arena, const char *folder, const char *path) {
    return path_resolve(arena, path_join(arena, folder, path));
}

const char *path_below(const char *path, const char *folder) {
    size_t size = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    if (strncmp(path, folder, size) != 0 || (path[size] != '/' && path[size] != '\0')) {
        return NULL;
    }
    return path + size + (path[size] == '/');
}

bool path_below_any(const char *path, const Strings *folders) {
    return array_find(folder, folders, path_below(path, *folder));
}

const char *path_moved(Arena *arena, const char *path, const char *from, const char *to) {
    const char *below = path_below(path, from);
    return below ? path_join(arena, to, below) : NULL;
}

const char *path_first_existing(Arena *arena, const char *folder, const char *const *names) {
    while (*names && !file_exists(path_join(arena, folder, *names))) {
        names++;
    }
    return *names ? path_join(arena, folder, *names) : NULL;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_parent(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : arena_string(arena, (Text){path, (size_t)(slash - path)});
}

const char *path_for_shell(Arena *arena, const char *path) {
    Buffer *quoted = arena_buffer(arena);
    bool is_plain = true;
    buffer_add_string(quoted, *path == '-' ? "./" : "");
    for (const char *c = path; *c; c++) {
        is_plain &= isalnum((unsigned char)*c) || strchr("/._-+", *c);
        buffer_format(quoted, *c == '\'' ? "'\\%c'" : "%c", *c);
    }
    return arena_format(arena, is_plain ? "%s" : "'%s'", buffer_text(quoted).data);
}

bool file_renew_folder(const char *path, Error *error) {
    return file_remove(path, error) && file_make_folders(path, error);
}
