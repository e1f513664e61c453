#include "java/compiling/javac.h"

#include "base/file.h"
#include "base/mirror.h"
#include "java/compiling/changed_files.h"
#include "java/compiling/jdk_access.h"
#include "java/compiling/processors.h"
#include "java/worker.h"

enum { JAVAC_SECONDS = 600, JAVAC_FOUND_ERRORS = 1, JAVAC_FIRST_CRASH = 3 };

void javac_begin_command(const Jdk *jdk, const Strings *class_path, const char *classes,
                         Arena *arena, Command *command) {
    const char *paths = worker_class_path(arena, class_path);
    const char *arguments[] = {jdk->javac,    "-J-XX:-UsePerfData",
                               "-nowarn",     "-implicit:none",
                               "-encoding",   "UTF-8",
                               "-sourcepath", "",
                               "-cp",         paths,
                               "-d",          classes};
    strings_extend(&command->arguments, &STRINGS_OF(arguments, COUNT_OF(arguments)));
    array_push(&command->environment, "LC_ALL=C.UTF-8");
}

static bool run_javac(const Workspace *workspace, uint32_t set, const Strings *files,
                      const char *folder, Arena *arena, Exit *exit, Error *error) {
    const Program *program = workspace->program;
    const char *classes = changed_classes_folder(folder, set, arena);
    Strings class_path = {0};
    changed_class_path(program, set, folder, arena, &class_path);
    Command command = {.folder = classes,
                       .writable = &STRINGS_OF(&workspace->folder, 1),
                       .progress = &workspace->progress};
    javac_begin_command(&program->project->jdk, &class_path, classes, arena, &command);
    jdk_access_open_javac(program->project, "-J", arena, &command.arguments);
    strings_extend(&command.arguments, files);
    strings_extend(&command.arguments, &program->sets[set].options);
    const char *resources = processors_resources(program, set);
    bool ok = (!resources || mirror_copy_once(resources, classes, NULL, NULL, error)) &&
              file_make_folders(classes, error) &&
              process_run(&command, JAVAC_SECONDS, exit, error);
    array_free(&class_path);
    command_free(&command);
    return ok;
}

/* Fails where no later candidate would fare better. From 3 on, a status is that of a processor's
 * exception, a lack of memory, a fault in javac, or a signal. */
static bool check_exit(const Exit *exit, Error *error) {
    Text output = buffer_text(&exit->output);
    if (exit->wait == WAIT_STOPPED) {
        return error_fail(error, "", "interrupted");
    }
    bool judged =
        exit->wait == WAIT_TIMED_OUT || exit->status == 0 || exit->status >= JAVAC_FIRST_CRASH ||
        (exit->status == JAVAC_FOUND_ERRORS && !text_contains(output, "error while writing"));
    return judged ||
           error_fail(error, "Check the JDK and the free disk space, and run again.",
                      "javac ended with status %d:\n%.*s", exit->status, TEXT_ARG(output));
}

/* In its own place in the copy, where processors find their configuration. */
static bool write_changed(Workspace *workspace, const ChangedFile *changed, Arena *arena,
                          Strings *files, Error *error) {
    const char *file = workspace_map(workspace, changed->path, arena);
    const char *parent = path_resolve(arena, path_parent(arena, file));
    if (!parent || !path_below(parent, workspace->folder)) { /* never write outside the copy */
        file = arena_format(arena, "%s/outside/%u/%s", workspace->folder, files->count,
                            path_name(file));
    }
    array_push(files, file);
    return file_write(file, changed->text, error);
}

bool javac_compile_patch(Patch patch, Arena *arena, TestJvm *jvm, bool *crashed, Error *error) {
    Workspace *workspace = jvm->workspace;
    const char *folder = path_join(arena, workspace->folder, "patched");
    ChangedFiles changed = {0};
    changed_files_of_patch(workspace->program, patch, DEPENDENTS_ALL, arena, &changed);
    Strings files = {0};
    Exit exit = {0};
    bool ok = workspace_restore(workspace, error) && file_remove(folder, error);
    for (uint32_t first = 0, count = 0; ok && exit.status == 0 && first < changed.count;
         first += count) {
        count = changed_files_same_set(&changed, first);
        files.count = 0;
        for (uint32_t i = first; ok && i < first + count; i++) {
            ok = write_changed(workspace, &changed.items[i], arena, &files, error);
        }
        buffer_free(&exit.output);
        ok = ok &&
             run_javac(workspace, changed.items[first].set, &files, folder, arena, &exit, error) &&
             check_exit(&exit, error);
    }
    *crashed = exit.wait == WAIT_TIMED_OUT || exit.status >= JAVAC_FIRST_CRASH;
    jvm->patched = ok && exit.status == 0 ? folder : NULL;
    buffer_free(&exit.output);
    array_free(&files);
    array_free(&changed);
    return ok;
}
