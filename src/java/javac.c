#include "java/javac.h"

#include "base/file.h"
#include "base/process.h"
#include "java/splice.h"
#include "java/worker.h"

enum { JAVAC_SECONDS = 600, JAVAC_FOUND_ERRORS = 1, JAVAC_CRASHED = 4 };

static bool run_javac(const Lane *lane, uint32_t set, const char *file, const char *classes,
                      Arena *arena, Exit *exit, Error *error) {
    const Program *program = lane->program;
    Strings writable = {0};
    array_push(&writable, lane->folder);
    Command command = {.folder = classes, .writable = &writable, .progress = program->progress};
    const char *arguments[] = {program->project->jdk.javac,
                               "-J-XX:-UsePerfData",
                               "-nowarn",
                               "-implicit:none",
                               "-encoding",
                               "UTF-8",
                               "-sourcepath",
                               "",
                               "-cp",
                               worker_class_path(arena, &program->sets[set].patch_path),
                               "-d",
                               classes,
                               file};
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        array_push(&command.arguments, arguments[i]);
    }
    strings_extend(&command.arguments, &program->project->sets.items[set].compiler_options);
    array_push(&command.environment, "LC_ALL=C.UTF-8");
    bool ok = process_run(&command, JAVAC_SECONDS, exit, error);
    command_free(&command);
    array_free(&writable);
    return ok;
}

/* Tells a verdict on the text from a failure to give one. */
static bool check_exit(const Exit *exit, Error *error) {
    Text output = buffer_text(&exit->output);
    if (exit->wait == WAIT_STOPPED) {
        return error_fail(error, "", "interrupted");
    }
    bool judged =
        exit->wait == WAIT_TIMED_OUT || exit->status == 0 || exit->status == JAVAC_CRASHED ||
        (exit->status == JAVAC_FOUND_ERRORS && !text_contains(output, "error while writing"));
    return judged ||
           error_fail(error, "Check the JDK and the free disk space, and run again.",
                      "javac ended with status %d:\n%.*s", exit->status, TEXT_ARG(output));
}

bool javac_compile_edit(Lane *lane, const Edit *edit, Arena *arena, const char **classes,
                        Error *error) {
    const Model *model = &lane->program->model;
    const Source *source = model_source_of(model, edit->point);
    /* In its own place in the copy, where processors find their configuration. */
    const char *file = path_join(arena, lane->root, source->path);
    const char *folder = path_join(arena, lane->folder, "patched");
    Buffer text = {0};
    Exit exit = {0};
    splice_apply(model, edit, &text);
    const char *parent = path_resolve(arena, path_parent(arena, file));
    if (!parent || !path_below(parent, lane->folder)) { /* never write outside the copy */
        file = path_join(arena, lane->folder, path_name(file));
    }
    bool ok = file_remove(folder, error) && file_make_folders(folder, error) &&
              file_write(file, buffer_text(&text), error) &&
              run_javac(lane, source->set, file, folder, arena, &exit, error) &&
              check_exit(&exit, error);
    *classes = ok && exit.status == 0 ? folder : NULL;
    buffer_free(&exit.output);
    buffer_free(&text);
    return ok;
}
