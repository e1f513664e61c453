#include "project/build_tools/enclosing_build.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "project/formats/xml.h"

/* Asking a build runs its code. In a shared folder such as /tmp, anyone could leave a build file
 * that lists another user's project. */
static bool is_trusted(const char *build_file, const char *folder) {
    struct stat file;
    struct stat module;
    return stat(build_file, &file) == 0 && stat(folder, &module) == 0 &&
           (file.st_uid == module.st_uid || file.st_uid == 0);
}

/* ---- Maven ---- */

/* A module is named by its folder or by its POM. */
static void add_module(const char *folder, const char *name, Arena *arena, Strings *poms) {
    const char *path = path_resolve_in(arena, folder, name);
    path = path && file_is_folder(path) ? path_join(arena, path, "pom.xml") : path;
    if (path && file_exists(path)) {
        strings_add_new(poms, path);
    }
}

static bool names_module(const XmlElement *element) {
    const XmlElement *list = element->parent;
    return list && list->parent && (xml_is(list, "modules") || xml_is(list, "subprojects")) &&
           (!list->parent->parent || xml_is(list->parent, "profile"));
}

/* Appends the POMs of the modules that this one lists, in any profile, and that are not there yet.
 */
static void add_modules(const char *pom, Arena *arena, Strings *poms) {
    const char *folder = path_parent(arena, pom);
    const XmlElement *root = NULL;
    Error left_to_maven;
    (void)xml_read(pom, arena, &root, &left_to_maven);
    bool has_list = false;
    bool is_aggregator = false;
    bool is_new_model = false;
    for (const XmlElement *each = root; each; each = each->next) {
        if (names_module(each)) {
            has_list = true;
            add_module(folder, each->text, arena, poms);
        } else if (each->parent == root) {
            is_aggregator |= xml_is(each, "packaging") && strcmp(each->text, "pom") == 0;
            is_new_model |= xml_is(each, "modelVersion") && strcmp(each->text, "4.0.0") != 0;
        }
    }
    /* From model 4.1.0 on, Maven finds the modules by itself. */
    if (!has_list && is_aggregator && is_new_model) {
        const Strings *entries = file_entries(arena, folder);
        array_each(entry, entries) {
            add_module(*entry, "pom.xml", arena, poms);
        }
    }
}

bool enclosing_build_has_maven_modules(const char *folder, Arena *arena) {
    Strings *poms = arena_array(arena);
    add_modules(path_join(arena, folder, "pom.xml"), arena, poms);
    return poms->count > 0;
}

/* Also through the modules of its modules. */
static bool pom_lists(const char *pom, const char *folder) {
    Arena arena = {0};
    Strings *poms = arena_array(&arena);
    array_push(poms, pom);
    bool found = false;
    for (uint32_t i = 0; i < poms->count && !found; i++) {
        found = strcmp(path_parent(&arena, poms->items[i]), folder) == 0;
        add_modules(poms->items[i], &arena, poms);
    }
    arena_free(&arena);
    return found;
}

/* The topmost folder whose POM lists this one. Maven reads its configuration only at the top of a
 * build, so a folder that has some is not meant to be built from above. */
static const char *find_maven_root(const char *folder, Arena *arena) {
    static const char *const CONFIGURATION[] = {".mvn/maven.config", ".mvn/jvm.config",
                                                ".mvn/extensions.xml", NULL};
    const char *root = folder;
    for (const char *above = folder;
         strcmp(above, "/") != 0 && !path_first_existing(arena, root, CONFIGURATION);) {
        above = path_parent(arena, above);
        const char *pom = path_join(arena, above, "pom.xml");
        root = is_trusted(pom, folder) && pom_lists(pom, folder) ? above : root;
    }
    return root == folder ? NULL : root;
}

/* ---- Gradle ---- */

/* As a whole part of a project's path or a folder's: 'name', ':a:name', "a/name". */
static bool mentions(const char *settings, const char *name) {
    size_t size = strlen(name);
    for (const char *at = settings; (at = strstr(at, name)); at++) {
        if (at > settings && strchr("'\":/", at[-1]) && at[size] && strchr("'\":/", at[size])) {
            return true;
        }
    }
    return false;
}

/* As Gradle does, this takes the nearest settings file. A module needs no build file. */
static const char *find_gradle_root(const char *folder, Arena *arena) {
    static const char *const SETTINGS[] = {"settings.gradle", "settings.gradle.kts", NULL};
    static const char *const SIGNS_OF_CODE[] = {"$",    "each",  "Each", "for (",
                                                "for(", "apply", NULL};
    const char *root = folder;
    const char *path;
    while (!(path = path_first_existing(arena, root, SETTINGS)) && strcmp(root, "/") != 0) {
        root = path_parent(arena, root);
    }
    if (!path || root == folder || !is_trusted(path, folder)) {
        return NULL;
    }
    Text settings = file_text(arena, path);
    bool is_like_module = build_tool_has_file(&GRADLE, folder, arena) ||
                          file_is_folder(path_join(arena, folder, "src"));
    bool may_list = mentions(settings.data, path_name(folder)) ||
                    (is_like_module && text_any(text_contains, settings, SIGNS_OF_CODE));
    return may_list ? root : NULL;
}

EnclosingBuild enclosing_build_find(const char *folder, Arena *arena) {
    const BuildTool *tool = build_tool_find(folder, arena);
    tool = tool ? tool : &GRADLE;
    const char *root =
        tool == &MAVEN ? find_maven_root(folder, arena) : find_gradle_root(folder, arena);
    return (EnclosingBuild){root ? tool : NULL, root};
}
