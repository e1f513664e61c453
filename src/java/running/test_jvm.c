#include "java/running/test_jvm.h"

#include <string.h>

#include "base/file.h"
#include "java/compiling/jdk_access.h"
#include "java/worker.h"
#include "project/jdk.h"

/* A sandbox runs a candidate for a millisecond, in batches of huge methods that the optimizing
 * compiler would not repay. The heap's bound makes exhausting it quick; the project's own arguments
 * come later, and win. */
static const char *const SANDBOX_ARGUMENTS[] = {
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
    "-Xmx1g",
};

/* Probes about double a method's bytes, by which the JIT decides what to compile and inline. A
 * method and its copy take two frames of stack. */
static const char *const PROBED_ARGUMENTS[] = {
    "-XX:-DontCompileHugeMethods",
    "-XX:MaxInlineSize=70",
    "-XX:FreqInlineSize=650",
    "-Xss3m",
    HUGE_PAGES,
};

static const Suite *suite_of(const TestJvm *jvm) {
    return &jvm->workspace->program->project->suites.items[jvm->suite];
}

static void add_arguments(const TestJvm *jvm, Arena *arena, Strings *arguments) {
    const Program *program = jvm->workspace->program;
    Strings *chosen = arena_array(arena);
    array_each(argument, &suite_of(jvm)->jvm_arguments) {
        array_push(chosen, workspace_map(jvm->workspace, *argument, arena));
    }
    strings_extend(chosen, &jvm->workspace->options->jvm_arguments);

    array_push(arguments, suite_of(jvm)->runtime.java);
    array_push(arguments, "-XX:-UsePerfData"); /* it would write to /tmp */
    array_push(arguments, arena_format(arena, "-Djava.io.tmpdir=%s", jvm->workspace->temporary));
    if (!worker_has_argument(chosen, "-XX:+Use", "GC")) {
        array_push(arguments, "-XX:+UseSerialGC");
    }
    if (jvm->kind == JVM_SANDBOXED || jvm->is_brief) {
        array_push(arguments, "-XX:TieredStopAtLevel=1");
    }
    if (jvm->kind == JVM_PROBED) {
        array_push(arguments, arena_format(arena, "-Ddeeprepair.statements=%u",
                                           program->model.statements.count + 1));
    }
    if (jvm->kind != JVM_PLAIN) {
        strings_extend(arguments, &STRINGS_OF(PROBED_ARGUMENTS, COUNT_OF(PROBED_ARGUMENTS)));
    }
    for (size_t i = 0; jvm->kind == JVM_SANDBOXED && i < COUNT_OF(SANDBOX_ARGUMENTS); i++) {
        const char *argument = SANDBOX_ARGUMENTS[i];
        if (!text_starts_with(text_of(argument), "-Xmx") ||
            !worker_has_argument(chosen, "-Xms", "")) {
            array_push(arguments, argument);
        }
    }
    if (suite_of(jvm)->runtime.version >= FIRST_WITH_MODULES) {
        jdk_access_add_exports(program, arguments);
    }
    strings_extend(arguments, chosen);
}

/* In the C locale a JVM cannot open a file whose name is not ASCII. */
static bool needs_utf8_locale(const Program *program, const char *class_path) {
    const char *locale = NULL;
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables) && (!locale || !*locale); i++) {
        locale = getenv(variables[i]);
    }
    bool has_other_names =
        !text_is_ascii(text_of(class_path)) || !text_is_ascii(text_of(program->project->root));
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        has_other_names |=
            array_find(name, &program->sets[i].class_names, !text_is_ascii(text_of(*name))) != NULL;
    }
    return has_other_names && !(locale && strcasestr(locale, "utf"));
}

Process *test_jvm_start(const TestJvm *jvm, Error *error) {
    const Workspace *workspace = jvm->workspace;
    Arena arena = {0};
    Strings *paths = arena_array(&arena);
    Strings *writable = arena_array(&arena);
    Command command = {.folder = workspace_map(workspace, suite_of(jvm)->folder, &arena),
                       .writable = writable,
                       .channels = 1,
                       .progress = &workspace->progress};
    Confinement confinement = {0};
    array_push(writable, workspace->folder);
    command.confinement =
        workspace_options_confine(workspace->options, jvm->access, writable, &confinement);
    test_jvm_class_path(jvm, jvm->kind == JVM_SANDBOXED ? PATH_LIBRARIES : PATH_ALL, &arena, paths);
    array_push(paths, workspace->program->worker_jar);
    const char *class_path = worker_class_path(&arena, paths);

    add_arguments(jvm, &arena, &command.arguments);
    array_push(&command.arguments, "-cp");
    array_push(&command.arguments, class_path);
    array_push(&command.environment, arena_format(&arena, "TMPDIR=%s", workspace->temporary));
    if (needs_utf8_locale(workspace->program, class_path)) {
        array_push(&command.environment, "LC_ALL=C.UTF-8");
    }
    array_each(variable, &suite_of(jvm)->environment) {
        array_push(&command.environment, workspace_map(workspace, *variable, &arena));
    }
    bool ready =
        test_jvm_place_classes(jvm, error) && (!path_below(command.folder, workspace->folder) ||
                                               file_make_folders(command.folder, error));
    Process *worker = ready ? worker_start(&command, "run", error) : NULL;
    command_free(&command);
    arena_free(&arena);
    return worker;
}
