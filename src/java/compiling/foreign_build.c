#include "java/compiling/foreign_build.h"

#include <string.h>

#include "base/file.h"
#include "java/compiling/javac.h"

enum { GUARD_SECONDS = 600, COMPILE_SECONDS = 3600 };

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
    Strings *found = arena_array(&foreign->arena);
    Buffer *bytes = arena_buffer(&foreign->arena);
    bool ok = file_find(folder, ".class", &foreign->arena, found, error);
    for (uint32_t i = 0; ok && i < found->count; i++) {
        const char *path = path_below(found->items[i], folder);
        if (file_exists(path_join(&foreign->arena, program->sets[index].plain, path))) {
            continue;
        }
        buffer_truncate(bytes, 0);
        ok = file_read(found->items[i], bytes, error);
        array_push(&foreign->paths, path);
        array_push(&foreign->files,
                   (ClassFile){.name = text_of(class_name_of(path, &program->arena)),
                               .plain = arena_text(&foreign->arena, buffer_text(bytes))});
    }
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

/* The others choose a level and a class library for the newer javac. */
static void add_portable_options(const Strings *options, Strings *arguments) {
    for (uint32_t i = 0; i < options->count; i++) {
        Text option = text_of(options->items[i]);
        if ((text_is(option, "-processor") || text_is(option, "-processorpath")) &&
            i + 1 < options->count) {
            array_push(arguments, options->items[i++]);
            array_push(arguments, options->items[i]);
        } else if (text_is(option, "-parameters") || text_starts_with(option, "-g") ||
                   text_starts_with(option, "-A") || text_starts_with(option, "-proc:")) {
            array_push(arguments, options->items[i]);
        }
    }
}

/* As UTF-8, since the files' own encodings may differ. */
static bool add_sources(Program *program, uint32_t index, const char *folder, Strings *arguments,
                        Error *error) {
    bool ok = true;
    array_each(each, &program->sets[index].files) {
        const SourceFile *file = &program->project->sets.items[index].files.items[*each];
        const char *copy =
            arena_format(&program->arena, "%s/sources/%u/%s", folder, *each, path_name(file->path));
        ok = ok && file_write(copy, file->text, error);
        array_push(arguments, copy);
    }
    return ok;
}

const char *foreign_compile_tests(Program *program, uint32_t index) {
    const Project *project = program->project;
    const BuiltSet *built = &program->sets[index];
    const Jdk *own = &project->test_jdk;
    if (!project->sets.items[index].is_test || !own->javac ||
        own->version >= project->jdk.version) {
        return NULL;
    }
    const char *folder = arena_format(&program->arena, "%s/own-javac/%u", program->work, index);
    const char *classes = path_join(&program->arena, folder, "classes");
    Command command = {
        .folder = folder, .writable = &STRINGS_OF(&folder, 1), .progress = program->progress};
    javac_begin_command(own, &built->class_path, classes, &program->arena, &command);
    add_portable_options(&built->options, &command.arguments);
    Exit exit = {0};
    Error left_to_the_newer_javac;
    Error *error = &left_to_the_newer_javac;
    bool ok = file_remove(folder, error) && file_make_folders(classes, error) &&
              add_sources(program, index, folder, &command.arguments, error) &&
              process_run(&command, COMPILE_SECONDS, &exit, error) && exit.status == 0;
    buffer_free(&exit.output);
    command_free(&command);
    return ok ? classes : NULL;
}
