#include "java/compiling/foreign_build.h"

#include <string.h>

#include "base/file.h"

enum { GUARD_SECONDS = 600 };

typedef struct {
    Strings paths; /* relative to the folder of foreign classes */
    ClassFiles files;
    Arena arena;
} Foreign;

static const char *class_name_of(const char *relative_path, Arena *arena) {
    Buffer name = {0};
    buffer_add_replacing(&name, (Text){relative_path, strlen(relative_path) - strlen(".class")},
                         '/', '.');
    return arena_take(arena, &name);
}

static bool read_classes(Program *program, uint32_t index, const char *folder, Foreign *foreign,
                         Error *error) {
    Strings found = {0};
    Buffer bytes = {0};
    bool ok = file_find(folder, ".class", &foreign->arena, &found, error);
    for (uint32_t i = 0; ok && i < found.count; i++) {
        const char *path = path_below(found.items[i], folder);
        if (file_exists(path_join(&foreign->arena, program->sets[index].plain, path))) {
            continue;
        }
        buffer_truncate(&bytes, 0);
        ok = file_read(found.items[i], &bytes, error);
        array_push(&foreign->paths, path);
        array_push(&foreign->files,
                   (ClassFile){.name = text_of(class_name_of(path, &program->arena)),
                               .plain = arena_text(&foreign->arena, buffer_text(&bytes))});
    }
    buffer_free(&bytes);
    array_free(&found);
    return ok;
}

static bool guard(Program *program, uint32_t index, const Foreign *foreign, Compilation *result,
                  Error *error) {
    const BuiltSet *built = &program->sets[index];
    CompileJob job = {.options = &built->options,
                      .class_path = &built->class_path,
                      .folder = built->generated,
                      .compiled = foreign->files,
                      .wants_guarded = true,
                      .seconds = GUARD_SECONDS};
    return compiler_run(program->compiler, 0, &job, result, error) &&
           (result->classes.count == foreign->files.count ||
            error_fail(error, "Report this as a bug of deeprepair.",
                       "cannot prepare the classes that the build made for %s: %.*s",
                       program->project->sets.items[index].name, TEXT_ARG(result->crash)));
}

bool foreign_build(Program *program, uint32_t index, const char *folder, Error *error) {
    BuiltSet *built = &program->sets[index];
    Foreign foreign = {0};
    Compilation result = {0};
    bool ok = read_classes(program, index, folder, &foreign, error) &&
              guard(program, index, &foreign, &result, error);
    for (uint32_t i = 0; ok && i < foreign.files.count; i++) {
        const char *path = foreign.paths.items[i];
        ok = file_write(path_join(&foreign.arena, built->plain, path), foreign.files.items[i].plain,
                        error) &&
             file_write(path_join(&foreign.arena, built->probed, path),
                        result.classes.items[i].guarded, error);
        array_push(&built->class_names, foreign.files.items[i].name.data);
    }
    array_sort(&built->class_names, strings_compare);
    compilation_free(&result);
    array_free(&foreign.paths);
    array_free(&foreign.files);
    arena_free(&foreign.arena);
    return ok;
}
