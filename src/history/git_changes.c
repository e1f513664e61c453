#include "history/git_changes.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

enum { LARGEST_FILE = 4 << 20 };

static size_t shared_folders(const char *a, const char *b) {
    size_t shared = 0;
    for (size_t i = 0; a[i] && a[i] == b[i]; i++) {
        shared = a[i] == '/' ? i : shared;
    }
    return shared;
}

/* A file belongs to the tests if one of theirs lies nearer to it than any main source. */
static bool is_of_tests(const Project *project, const char *path) {
    size_t nearest[2] = {0};
    array_each(set, &project->sets) {
        array_each(file, &set->files) {
            size_t shared =
                strcmp(file->path, path) == 0 ? SIZE_MAX : shared_folders(file->path, path);
            nearest[set->is_test] = MAX(nearest[set->is_test], shared);
        }
        if (set->is_test && !text_ends_with(text_of(path), ".java") &&
            path_below_any(path, &set->resources)) {
            return true;
        }
    }
    return nearest[true] > nearest[false];
}

ProjectPart project_part_of(const Project *project, const char *path) {
    static const char *const BUILD_FILES[] = {
        "pom.xml",   ".gradle", ".gradle.kts", "gradle.properties", ".versions.toml",
        "build.xml", "ivy.xml", ".jar",        "maven.config",      NULL};
    Text name = text_of(path);
    return is_of_tests(project, path)                    ? PART_TEST
           : text_any(text_ends_with, name, BUILD_FILES) ? PART_BUILD
           : text_ends_with(name, ".java") && !text_ends_with(name, "module-info.java")
               ? PART_MAIN_SOURCE
               : PART_OTHER;
}

typedef struct {
    const char *path;
    const char *id; /* in the commit, or NULL */
    bool exists;
} Entry;

typedef Array(Entry) Entries;

static void add_entry(const Project *project, const char *name, const char *id, Map *known,
                      Arena *arena, Entries *entries) {
    const char *path = path_join(arena, project->root, name);
    struct stat status;
    bool exists = lstat(path, &status) == 0;
    if (map_add(known, text_hash(text_of(name), 0)) && (exists || id) &&
        (!exists || (S_ISREG(status.st_mode) && status.st_size <= LARGEST_FILE)) &&
        !path_below_any(path, &project->build_outputs) &&
        !path_below_any(path, &project->unused_folders)) {
        array_push(entries, (Entry){path, id, exists});
    }
}

static bool list_entries(Git *git, const Project *project, const char *commit, Arena *scratch,
                         Entries *entries, Error *error) {
    GitEntries *then = arena_array(scratch);
    Strings *today = arena_array(scratch);
    bool ok = git_list_files(git, commit, then, error) && git_list_today(git, today, error);
    Map known = {0};
    array_each(entry, then) {
        if (!entry->is_submodule) {
            add_entry(project, entry->path, entry->id, &known, scratch, entries);
        }
    }
    array_each(name, today) {
        add_entry(project, *name, NULL, &known, scratch, entries);
    }
    map_free(&known);
    return ok;
}

static uint64_t hash_lines(Text text) {
    uint64_t hash = text_ends_with(text, "\n");
    for (Text line; text_split(&text, '\n', &line);) {
        line.size -= text_ends_with(line, "\r");
        hash = text_hash(line, hash);
    }
    return hash;
}

/* Git may store other line ends than it checks out. */
static Text with_line_ends_of(Text old, Text now, Arena *arena) {
    if (!now.data || !text_contains(now, "\r\n") || text_contains(old, "\r") ||
        memchr(old.data, '\0', old.size)) {
        return arena_text(arena, old);
    }
    Buffer *text = arena_buffer(arena);
    for (size_t i = 0; i < old.size; i++) {
        buffer_add(text, old.data[i] == '\n' ? text_of("\r\n") : text_slice(old, i, i + 1));
    }
    return buffer_text(text);
}

static void add_change(const Git *git, const Entry *entry, Arena *arena, FileChanges *changes) {
    Text old = entry->id ? git_blob(git, entry->id) : (Text){0};
    Text now = entry->exists ? file_text(arena, entry->path) : (Text){0};
    bool is_same = old.data && now.data && hash_lines(old) == hash_lines(now);
    bool is_stored_elsewhere = old.data && text_starts_with(old, "version https://git-lfs.");
    if (!is_same && !is_stored_elsewhere) {
        array_push(changes, (FileChange){arena_string(arena, text_of(entry->path)),
                                         old.data ? with_line_ends_of(old, now, arena) : old, now});
    }
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(((const FileChange *)left)->path, ((const FileChange *)right)->path);
}

bool git_changes_read(Git *git, const Project *project, const char *commit, uint32_t parts,
                      Arena *arena, FileChanges *changes, Error *error) {
    Arena scratch = {0};
    Entries *all = arena_array(&scratch);
    Entries *differing = arena_array(&scratch);
    Strings *paths = arena_array(&scratch);
    Strings *ids = arena_array(&scratch);
    bool ok = list_entries(git, project, commit, &scratch, all, error);
    bool wants_java = parts & (PART_MAIN_SOURCE | PART_TEST);
    array_each(entry, all) {
        entry->path =
            wants_java || !text_ends_with(text_of(entry->path), ".java") ? entry->path : NULL;
        if (entry->path && entry->id && entry->exists) {
            array_push(paths, entry->path);
        }
    }
    ok = ok && git_hash_files(git, paths, error);
    array_each(entry, all) {
        if (entry->path &&
            (!entry->id || strcmp(entry->id, git_id_of_today(git, entry->path)) != 0) &&
            project_part_of(project, entry->path) & parts) {
            array_push(differing, *entry);
            strings_extend(ids, &STRINGS_OF(&entry->id, entry->id != NULL));
        }
    }
    ok = ok && git_read_blobs(git, ids, error);
    for (uint32_t i = 0; ok && i < differing->count; i++) {
        add_change(git, &differing->items[i], arena, changes);
    }
    array_sort(changes, compare_paths);
    arena_free(&scratch);
    return ok;
}
