#include "java/compiling/own_javac.h"

#include "base/file.h"
#include "java/compiling/javac.h"

enum { COMPILE_SECONDS = 3600 };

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

const char *own_javac_compile_tests(Program *program, uint32_t index) {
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
