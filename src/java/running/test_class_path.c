/* Where a test JVM finds its classes. Part of test_jvm.h. */
#include "base/file.h"
#include "java/compiling/changed_files.h"
#include "java/compiling/processors.h"
#include "java/running/test_jvm.h"

/* Tests may look for classes in the build's own folder, or tell tests from sources by its name. So
 * a JVM without sandboxes gets them there, in the workspace. NULL if there is no such folder. */
static const char *usual_folder(const TestJvm *jvm, uint32_t set, Arena *arena) {
    const Project *project = jvm->workspace->program->project;
    const char *place = project->sets.items[set].classes_place;
    bool is_built = jvm->kind != JVM_SANDBOXED && place &&
                    array_find(folder, &project->build_folders, path_below(place, folder->place));
    return is_built ? path_join(arena, jvm->workspace->root, place) : NULL;
}

static const char *compiled_folder(const TestJvm *jvm, uint32_t set) {
    const BuiltSet *built = &jvm->workspace->program->sets[set];
    return jvm->kind == JVM_PLAIN ? built->plain : built->probed;
}

static const char *patched_folder(const TestJvm *jvm, uint32_t set, Arena *arena) {
    const char *folder = jvm->patched ? changed_classes_folder(jvm->patched, set, arena) : NULL;
    return folder && file_exists(folder) ? folder : NULL;
}

static void add_once(Strings *paths, const char *path) {
    if (path) {
        strings_add_new(paths, path);
    }
}

/* Resources come first, since tests take the class path's root for the place of their files. */
static void add_resources(const TestJvm *jvm, uint32_t set, Arena *arena, Strings *paths) {
    const Program *program = jvm->workspace->program;
    const SourceSet *sources = &program->project->sets.items[set];
    const char *generated = sources->runs_processors ? program->sets[set].generated : NULL;
    if (generated && processors_replace_resource(program, set)) {
        add_once(paths, generated);
    }
    array_each(folder, &sources->resources) {
        add_once(paths, workspace_resources(jvm->workspace, *folder, arena));
    }
    add_once(paths, generated);
}

void test_jvm_class_path(const TestJvm *jvm, PathParts parts, Arena *arena, Strings *paths) {
    const Program *program = jvm->workspace->program;
    array_each(entry, &program->project->suites.items[jvm->suite].class_path) {
        if (entry->set == NONE) {
            if (parts & PATH_LIBRARIES) {
                array_push(paths, entry->path);
            }
            continue;
        }
        if (parts & PATH_LIBRARIES) {
            add_resources(jvm, entry->set, arena, paths);
        }
        if (parts & PATH_CLASSES) {
            const char *usual = usual_folder(jvm, entry->set, arena);
            add_once(paths, usual ? NULL : patched_folder(jvm, entry->set, arena));
            add_once(paths, usual ? usual : compiled_folder(jvm, entry->set));
        }
    }
}

static bool copy_classes(const char *from, const char *to, Arena *arena, Error *error) {
    Strings *files = arena_array(arena);
    Buffer *bytes = arena_buffer(arena);
    bool ok = file_find(from, ".class", arena, files, error);
    array_each(file, files) {
        buffer_truncate(bytes, 0);
        ok = ok && file_read(*file, bytes, error) &&
             file_write(path_moved(arena, *file, from, to), buffer_text(bytes), error);
    }
    return ok;
}

bool test_jvm_place_classes(const TestJvm *jvm, Error *error) {
    Arena arena = {0};
    bool ok = true;
    array_each(entry, &jvm->workspace->program->project->suites.items[jvm->suite].class_path) {
        const char *usual = entry->set == NONE ? NULL : usual_folder(jvm, entry->set, &arena);
        const char *patched = usual ? patched_folder(jvm, entry->set, &arena) : NULL;
        ok = ok &&
             (!usual || copy_classes(compiled_folder(jvm, entry->set), usual, &arena, error)) &&
             (!patched || copy_classes(patched, usual, &arena, error));
    }
    arena_free(&arena);
    return ok;
}
