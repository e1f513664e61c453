/* Such a folder is a node_modules, or lies directly in a module and holds no code of the JVM. It
 * counts as used if code or settings name it: a test might write there, or walk through it without
 * following links. If they name only paths within it, its other sub-folders are unused. */
#include "project/unused_folders.h"

#include <dirent.h>
#include <string.h>

#include "base/file.h"
#include "project/build_tools/build_tool.h"

enum { LEAST_FILES = 2000 };

static const char PACKAGES[] = "node_modules";
static const char *const BUILD_FILES[] = {"/pom.xml", ".gradle", ".gradle.kts",
                                          "/gradle.properties", NULL};
static const char *const SOURCES[] = {".java", ".kt", ".groovy", ".scala", NULL};
static const char *const BINARIES[] = {".class", ".jar", NULL};
static const char *const SETTINGS[] = {".properties", ".xml", ".yml", ".yaml", ".feature", NULL};
/* Builds and this program use these without being told to. */
static const char *const CONVENTIONAL[] = {"/src", "/test", "/tests", "/resources", NULL};

typedef struct {
    const char *root;
    Strings large;
    Strings texts; /* the files that might name one of those */
    Arena arena;
} Scan;

typedef struct {
    uint32_t files; /* within node_modules, counting stops at LEAST_FILES */
    bool is_mixed;  /* it holds code, or a large folder that is judged by itself */
} Content;

static bool scan_file(Scan *scan, const char *path) {
    Text name = text_of(path);
    bool is_code =
        text_any(text_ends_with, name, SOURCES) || text_any(text_ends_with, name, BUILD_FILES);
    const char *below = path + strlen(scan->root);
    if (is_code ||
        (text_any(text_ends_with, name, SETTINGS) &&
         (strstr(below, "/src/") || strstr(below, "/test") || strstr(below, "/resources/")))) {
        array_push(&scan->texts, arena_string(&scan->arena, name));
    }
    return is_code || text_any(text_ends_with, name, BINARIES);
}

static bool is_large(Scan *scan, const char *path, Content content) {
    const char *parent = path_parent(&scan->arena, path);
    return content.files >= LEAST_FILES && !content.is_mixed &&
           !text_any(text_ends_with, text_of(path), CONVENTIONAL) &&
           (strcmp(path_name(path), PACKAGES) == 0 || strcmp(parent, scan->root) == 0 ||
            build_tool_has_file(&MAVEN, parent, &scan->arena) ||
            build_tool_has_file(&GRADLE, parent, &scan->arena));
}

/* It reads the kinds of the entries from the folder, which is far quicker than a stat of each. */
static Content scan_folder(Scan *scan, const char *folder, bool in_packages) {
    Content content = {0};
    Buffer path = {0};
    DIR *stream = opendir(folder);
    for (struct dirent *entry;
         stream && !(in_packages && content.files >= LEAST_FILES) && (entry = readdir(stream));) {
        buffer_truncate(&path, 0);
        buffer_format(&path, "%s/%s", folder, entry->d_name);
        struct stat status;
        if (entry->d_type == DT_UNKNOWN ? lstat(path.data, &status) != 0 || !S_ISDIR(status.st_mode)
                                        : entry->d_type != DT_DIR) {
            content.files++;
            content.is_mixed |= !in_packages && scan_file(scan, path.data);
        } else if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0 &&
                   !file_is_ignored(path.data, false)) {
            Content inner =
                scan_folder(scan, path.data, in_packages || strcmp(entry->d_name, PACKAGES) == 0);
            if (!in_packages && !strstr(folder + strlen(scan->root), "/resources") &&
                is_large(scan, path.data, inner)) {
                array_push(&scan->large, arena_string(&scan->arena, buffer_text(&path)));
                inner.is_mixed = true;
            }
            content = (Content){content.files + inner.files, content.is_mixed || inner.is_mixed};
        }
    }
    if (stream) {
        closedir(stream);
    }
    buffer_free(&path);
    return content;
}

/* Appends the entries of the folder that paths in the text lead through. Returns whether it names
 * the folder in any other way. After a star, the name is in a pattern of files to leave out. */
static bool names_whole(const char *text, const char *folder, Arena *arena, Strings *named) {
    const char *name = path_name(folder);
    for (const char *at = text; (at = strstr(at, name)); at++) {
        const char *end = at + strlen(name);
        if (at < text + 2 || !char_is_one_of(at[-1], "\"'/>=} ") || at[-2] == '*' ||
            !char_is_one_of(*end, at[-1] == ' ' ? "/" : "\"'/<\\\r\n")) {
            continue;
        }
        Text entry = {end + 1, *end == '/' ? strcspn(end + 1, "\"'/<\\ \r\n") : 0};
        const char *path = path_join(arena, folder, arena_string(arena, entry));
        if (entry.size == 0 || !file_exists(path)) {
            return true;
        }
        array_push(named, path);
    }
    return false;
}

static bool runs_package_manager(const char *path, const char *text) {
    return text_any(text_ends_with, text_of(path), BUILD_FILES) &&
           (strcasestr(text, "npm") || strcasestr(text, "yarn") || strstr(text, "frontend"));
}

static void take_unused(Scan *scan, const char *folder, Project *project) {
    Strings *named = arena_array(&scan->arena);
    Strings *entries = arena_array(&scan->arena);
    Buffer text = {0};
    Error counts_as_empty;
    bool is_used = false;
    for (uint32_t i = 0; !is_used && i < scan->texts.count; i++) {
        buffer_truncate(&text, 0);
        (void)file_read(scan->texts.items[i], &text, &counts_as_empty);
        is_used = names_whole(buffer_text(&text).data, folder, &scan->arena, named) ||
                  (strcmp(path_name(folder), PACKAGES) == 0 &&
                   runs_package_manager(scan->texts.items[i], buffer_text(&text).data));
    }
    if (!is_used && named->count == 0) {
        array_push(entries, "");
    } else if (!is_used) {
        (void)file_list(folder, &scan->arena, entries, &counts_as_empty);
    }
    array_each(entry, entries) {
        const char *path = path_join(&project->arena, folder, *entry);
        if (strings_find(named, path) == NONE && file_is_folder(path)) {
            array_push(&project->unused_folders, path);
        }
    }
    buffer_free(&text);
}

void unused_folders_find(Project *project) {
    Scan scan = {.root = project->root};
    scan_folder(&scan, project->root, false);
    project->unused_folders.count = 0;
    array_each(folder, &scan.large) {
        take_unused(&scan, *folder, project);
    }
    array_free(&scan.large);
    array_free(&scan.texts);
    arena_free(&scan.arena);
}

Strings unused_folders_to_link(const Project *project, const Strings *writable) {
    bool is_written = array_find(
        unused, &project->unused_folders,
        array_find(folder, writable, path_below(*unused, *folder) || path_below(*folder, *unused)));
    return is_written ? (Strings){0} : project->unused_folders;
}
