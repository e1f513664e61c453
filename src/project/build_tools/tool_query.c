/* The tool first runs with javac switched off, which is quick and cannot fail on a broken file.
 * Only if a step then fails, as a generator that is built from the sources, does it compile.
 * With sources in other languages it compiles at once: they need the Java classes, and Groovy takes
 * a class that it cannot find for a property, without failing. */
#include "project/build_tools/tool_query.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/secrets.h"
#include "project/build_tools/build_arguments.h"
#include "project/build_tools/build_copy.h"
#include "project/sources/other_languages.h"

enum { QUERY_MINUTES = 30, LONGEST_CAUSE = 1500 };

#define OR_DESCRIBE "describe the project with --src and --classpath."

typedef struct {
    const ToolQuery *query;
    const BuildTool *tool;
    Arena *arena;
    Error *error;
    Strings given; /* the user's arguments */
    Command command;
    Exit exit;           /* of the latest run */
    const char *warning; /* about the wrapper, or NULL */
} ToolRun;

static void set_environment(ToolRun *tool_run, const char *answer) {
    Strings *environment = &tool_run->command.environment;
    const Project *project = tool_run->query->loader->project;
    const char *home = getenv("JAVA_HOME");
    bool has_java = (home && home[0]) || process_find_program(tool_run->arena, "java");
    if (tool_run->tool->runs_on_chosen_jdk || project->forces_build_jdk || !has_java) {
        array_push(environment,
                   arena_format(tool_run->arena, "JAVA_HOME=%s", project->build_jdk.home));
    }
    /* In the C locale a JVM cannot open a path that is not ASCII. */
    if (!text_is_ascii(text_of(tool_run->query->copy))) {
        array_push(environment, "LC_ALL=C.UTF-8");
    }
    /* The run is too short to repay the optimizing compiler. The user's own arguments win. */
    const char *own = getenv(tool_run->tool->jvm_variable);
    array_push(environment, arena_format(tool_run->arena, "%s=-XX:TieredStopAtLevel=1 %s",
                                         tool_run->tool->jvm_variable, own ? own : ""));
    /* Git must not find a repository around the output folder. */
    array_push(environment, arena_format(tool_run->arena, "GIT_CEILING_DIRECTORIES=%s",
                                         path_parent(tool_run->arena, tool_run->query->copy)));
    array_push(environment, arena_format(tool_run->arena, "PWD=%s", tool_run->query->copy));
    array_push(environment, arena_format(tool_run->arena, "DEEPREPAIR_ANSWER=%s", answer));
}

/* Fails unless the tool ends by itself. */
static bool run(ToolRun *tool_run) {
    const char *title = tool_run->tool->title;
    buffer_free(&tool_run->exit.output);
    if (!process_run(&tool_run->command, 60.0 * QUERY_MINUTES, &tool_run->exit, tool_run->error)) {
        return false;
    }
    if (tool_run->exit.wait == WAIT_TIMED_OUT) {
        return error_fail(tool_run->error,
                          "Build it once, so that its downloads are done, or " OR_DESCRIBE,
                          "%s did not answer in %d minutes", title, QUERY_MINUTES);
    }
    return tool_run->exit.wait == WAIT_DONE ||
           error_fail(tool_run->error, "", "stopped while asking %s", title);
}

/* Leaves `program` as the command's only argument, and its version as the output. */
static bool try_program(ToolRun *tool_run, const char *program) {
    Strings *arguments = &tool_run->command.arguments;
    arguments->count = 0;
    array_push(arguments, program);
    array_push(arguments, "--version");
    bool ok = run(tool_run);
    arguments->count = 1;
    if (ok && tool_run->exit.status != 0) {
        Text said = text_trim(buffer_text(&tool_run->exit.output));
        Text line = said;
        for (Text next; text_split(&said, '\n', &next) && !text_starts_with(next, "\tat ");) {
            line = text_trim(next).size > 0 ? text_trim(next) : line;
        }
        return error_fail(tool_run->error, "Make its --version work, or " OR_DESCRIBE,
                          "%s ended with status %d%s%.*s", path_name(program),
                          tool_run->exit.status, line.size > 0 ? ": " : "", TEXT_ARG(line));
    }
    return ok;
}

static bool choose_program(ToolRun *tool_run) {
    const BuildTool *tool = tool_run->tool;
    const char *wrapper = path_join(tool_run->arena, tool_run->query->copy, tool->wrapper);
    const char *installed = process_find_program(tool_run->arena, tool->program);
    const char *reason = arena_format(tool_run->arena, "the project has no %s", tool->wrapper);
    struct stat status;
    if (lstat(wrapper, &status) == 0) {
        if (S_ISREG(status.st_mode)) {
            chmod(wrapper, 0700); /* archives lose the bit */
        }
        if (try_program(tool_run, wrapper)) {
            return true;
        }
        if (tool_run->exit.wait == WAIT_STOPPED) {
            return false;
        }
        reason = arena_string(tool_run->arena, text_of(tool_run->error->message));
        tool_run->warning = arena_format(tool_run->arena, "using the installed %s, since %s",
                                         tool->program, reason);
    }
    if (!installed) {
        return error_fail(tool_run->error,
                          arena_format(tool_run->arena, "Install %s, or " OR_DESCRIBE, tool->title),
                          "%s is not on PATH, and %s", tool->program, reason);
    }
    return try_program(tool_run, installed);
}

/* The user is to mend the project's files, not their copies. */
static const char *with_own_paths(const ToolRun *tool_run, Text text) {
    Text copy = text_of(tool_run->query->copy);
    Buffer mended = {0};
    for (const char *at; (at = memmem(text.data, text.size, copy.data, copy.size));) {
        size_t before = (size_t)(at - text.data);
        buffer_add(&mended, text_slice(text, 0, before));
        buffer_add_string(&mended, tool_run->query->loader->project->root);
        text = text_slice(text, before + copy.size, text.size);
    }
    buffer_add(&mended, text);
    const char *result = arena_string(tool_run->arena, buffer_text(&mended));
    buffer_free(&mended);
    return result;
}

static bool explain_failure(ToolRun *tool_run) {
    const BuildTool *tool = tool_run->tool;
    const char *log = path_join(tool_run->arena, tool_run->query->folder, "output.log");
    Text output = secrets_mask(text_trim(buffer_text(&tool_run->exit.output)), tool_run->arena);
    if (!file_write(log, output, tool_run->error)) {
        return false;
    }
    output = text_of(with_own_paths(tool_run, output));
    Text cause = tool->cause(output);
    cause = cause.size > 0
                ? text_slice(cause, 0, MIN(cause.size, LONGEST_CAUSE))
                : text_slice(output, output.size - MIN(output.size, LONGEST_CAUSE), output.size);
    const char *above = path_parent(tool_run->arena, tool_run->query->loader->project->root);
    return error_fail(tool_run->error,
                      build_tool_has_file(tool, above, tool_run->arena)
                          ? "If this is a module of the build in the folder above, run there."
                          : "Make the build work, if need be with --build-arg, or " OR_DESCRIBE,
                      "%s cannot describe the project%s%s%s: %.*s\nIts output is in %s",
                      tool->title, tool_run->warning ? " (" : "",
                      tool_run->warning ? tool_run->warning : "", tool_run->warning ? ")" : "",
                      TEXT_ARG(cause), log);
}

static json_t *read_answer(const ToolRun *tool_run, const char *path) {
    json_error_t problem;
    json_t *answer = json_load_file(path, 0, &problem);
    if (!answer) {
        error_set(tool_run->error, "Report this as a bug of deeprepair, and " OR_DESCRIBE,
                  "%s gave no answer that can be read: %s", tool_run->tool->title, problem.text);
    } else if (tool_run->warning) {
        json_array_append_new(json_object_get(answer, "warnings"), json_string(tool_run->warning));
    }
    return answer;
}

static bool ask(ToolRun *tool_run, const Strings *left_out, bool compiles) {
    Strings *arguments = &tool_run->command.arguments;
    if (compiles) {
        array_push(&tool_run->command.environment, "DEEPREPAIR_COMPILE=true");
    }
    if (!build_copy_make(tool_run->query, left_out) || !choose_program(tool_run)) {
        return false;
    }
    /* Ours come last, where they override the user's properties. */
    strings_extend(arguments, &tool_run->given);
    return tool_run->tool->prepare(tool_run->query, buffer_text(&tool_run->exit.output),
                                   arguments) &&
           run(tool_run);
}

json_t *tool_query_run(const ToolQuery *query, const BuildTool *tool, const Strings *left_out) {
    const Loader *loader = query->loader;
    const Progress *progress = loader->options->progress;
    ToolRun tool_run = {.query = query,
                        .tool = tool,
                        .arena = loader->arena,
                        .error = loader->error,
                        .command = {.folder = query->copy, .progress = progress}};
    const char *path = path_join(loader->arena, query->folder, "reply.json");
    set_environment(&tool_run, path);
    bool compiles = other_languages_are_used(loader);
    Strings files = {0};
    bool ok = build_arguments_adapt(loader, tool, query->copy, &tool_run.given, &files);
    array_free(&files);
    if (ok) {
        progress_report(progress, MESSAGE_STATUS, PHASE_LOAD, "asking %s about the project",
                        tool->title);
        ok = file_remove(query->folder, loader->error) && ask(&tool_run, left_out, compiles);
    }
    if (ok && !compiles && tool_run.exit.status != 0 &&
        text_contains(buffer_text(&tool_run.exit.output), tool->step_failed)) {
        progress_report(progress, MESSAGE_STATUS, PHASE_LOAD,
                        "asking %s again, and letting it compile", tool->title);
        ok = ask(&tool_run, left_out, true);
    }
    ok = ok && (tool_run.exit.status == 0 || explain_failure(&tool_run));
    json_t *answer = ok ? read_answer(&tool_run, path) : NULL;
    buffer_free(&tool_run.exit.output);
    array_free(&tool_run.given);
    command_free(&tool_run.command);
    return answer;
}
