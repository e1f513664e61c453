#include "project/build_tools/foreign_classes.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/map.h"
#include "java/syntax/declarations.h"
#include "project/formats/class_file.h"
#include "project/suites/pattern.h"

typedef struct {
    const ToolQuery *query;
    const char *scratch;  /* the query's folder, with links resolved */
    Map resource_classes; /* by their paths below a resource folder of the user's */
    Arena arena;
    Error *error;
} Separation;

const char *foreign_classes_folder(const ToolQuery *query, uint32_t set) {
    return arena_format(query->loader->arena, "%s/foreign/%u", query->folder, set);
}

/* Tests of bytecode tools keep class files as data, and must find them unchanged. */
static void find_resource_classes(Separation *separation) {
    static const char FOLDER[] = "resources/";
    const Project *project = separation->query->loader->project;
    const Strings *paths =
        file_search(&separation->arena, project->root, ".class", &project->unused_folders);
    array_each(path, paths) {
        const char *relative = path_below(*path, project->root);
        const char *folder = strstr(relative, FOLDER);
        /* The output of an earlier build may have a package of that name. */
        if (folder && !text_contains((Text){relative, (size_t)(folder - relative)}, "classes/")) {
            map_add(&separation->resource_classes, text_hash(text_of(folder + strlen(FOLDER)), 0));
        }
    }
}

static bool is_in_any(const Strings *folders, const char *relative_path, Arena *arena) {
    return array_find(folder, folders, file_exists(path_join(arena, *folder, relative_path)));
}

/* Compilers of mixed sources, such as groovyc, also compile the Java files. */
static bool is_from_own_java(Separation *separation, const SetLayout *set,
                             const ClassOrigin *origin) {
    Arena *arena = &separation->arena;
    if (!text_ends_with(origin->source_file, ".java")) {
        return false;
    }
    Text package = origin->name;
    while (package.size > 0 && package.data[package.size - 1] != '/') {
        package.size--;
    }
    const char *source =
        arena_format(arena, "%.*s%.*s", TEXT_ARG(package), TEXT_ARG(origin->source_file));
    return patterns_take(separation->query->loader->project->regexes, &set->includes,
                         &set->excludes, source) &&
           (is_in_any(&set->folders, source, arena) || is_in_any(&set->generated, source, arena));
}

/* A class loader finds a class only at the path that its name gives. */
static bool is_loadable(const ClassOrigin *origin, const char *relative_path) {
    Text name = text_of(relative_path);
    return text_equal(origin->name, text_slice(name, 0, name.size - strlen(".class"))) &&
           !text_is(origin->name, "module-info");
}

static bool separate_file(Separation *separation, const SetLayout *set, const char *path,
                          const char *relative_path, const char *foreign_folder) {
    Arena *arena = &separation->arena;
    Error *error = separation->error;
    const char *real = path_resolve(arena, path); /* a link may lead to the user's own files */
    if (!real || !path_below(real, separation->scratch) ||
        map_get(&separation->resource_classes, text_hash(text_of(relative_path), 0)) != NONE) {
        return true;
    }
    Buffer bytes = {0};
    ClassOrigin origin;
    bool ok = file_read(path, &bytes, error);
    if (ok && class_file_read_origin(buffer_text(&bytes), &origin) &&
        is_loadable(&origin, relative_path)) {
        const char *moved = path_join(arena, foreign_folder, relative_path);
        ok = is_from_own_java(separation, set, &origin)
                 ? file_remove(real, error)
                 : file_make_folders(path_parent(arena, moved), error) &&
                       (rename(real, moved) == 0 || error_fail_system(error, "write", moved));
    }
    buffer_free(&bytes);
    return ok;
}

static bool separate_set(Separation *separation, const Layout *layout, uint32_t index) {
    const SetLayout *set = &layout->sets.items[index];
    const char *foreign_folder = foreign_classes_folder(separation->query, index);
    bool ok = true;
    array_each(folder, &set->resources) {
        Strings *paths = arena_array(&separation->arena);
        ok = ok && (!file_is_folder(*folder) ||
                    file_find(*folder, ".class", &separation->arena, paths, separation->error));
        array_each(path, paths) {
            ok = ok &&
                 separate_file(separation, set, *path, path_below(*path, *folder), foreign_folder);
        }
    }
    return ok;
}

bool foreign_classes_separate(const ToolQuery *query, const Layout *layout) {
    Separation separation = {.query = query, .error = query->loader->error};
    separation.scratch = path_resolve(&separation.arena, query->folder);
    bool ok = separation.scratch || error_fail_system(separation.error, "read", query->folder);
    find_resource_classes(&separation);
    for (uint32_t i = 0; ok && i < layout->sets.count; i++) {
        ok = separate_set(&separation, layout, i);
    }
    map_free(&separation.resource_classes);
    arena_free(&separation.arena);
    return ok;
}

uint64_t foreign_classes_key(const BuildInputs *inputs, const Layout *layout) {
    uint64_t key = 0;
    array_each(set, &layout->sets) {
        key += set->foreign_classes ? file_stamp(set->foreign_classes, NULL) : 0;
    }
    Buffer code = {0};
    for (uint32_t i = 0; key != 0 && i < inputs->java_files->count; i++) {
        const char *path = inputs->java_files->items[i].path;
        Error counts_as_empty;
        buffer_truncate(&code, 0);
        (void)file_read(path, &code, &counts_as_empty);
        key += text_hash(text_of(path), declarations_hash_interface(buffer_text(&code)));
    }
    buffer_free(&code);
    return key;
}
