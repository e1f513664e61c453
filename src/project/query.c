/* The tool first runs with javac switched off, which is quick and cannot fail on a broken file.
 * Only if a step then fails, as a generator that is built from the sources, does it compile. */
#include "project/query.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "project/build_copy.h"

enum { QUERY_MINUTES = 30, LONGEST_CAUSE = 1500 };

#define OR_DESCRIBE "describe the project with --src and --classpath."

typedef struct {
    const Query *query;
    const BuildTool *tool;
    Arena *arena;
    Error *error;
    Command command;
    Exit exit;           /* of the latest run */
    const char *warning; /* about the wrapper, or NULL */
} Asker;

static void set_environment(Asker *asker, const char *answer) {
    Strings *environment = &asker->command.environment;
    const char *home = getenv("JAVA_HOME");
    bool has_java = (home && home[0]) || process_find_program(asker->arena, "java");
    if (asker->tool->runs_on_chosen_jdk || !has_java) {
        array_push(environment, arena_format(asker->arena, "JAVA_HOME=%s",
                                             asker->query->loader->project->jdk.home));
    }
    /* In the C locale a JVM cannot open a path that is not ASCII. */
    if (!text_is_ascii(text_of(asker->query->copy))) {
        array_push(environment, "LC_ALL=C.UTF-8");
    }
    /* The run is too short to repay the optimizing compiler. The user's own arguments win. */
    const char *own = getenv(asker->tool->jvm_variable);
    array_push(environment, arena_format(asker->arena, "%s=-XX:TieredStopAtLevel=1 %s",
                                         asker->tool->jvm_variable, own ? own : ""));
    /* Git must not find a repository around the output folder. */
    array_push(environment, arena_format(asker->arena, "GIT_CEILING_DIRECTORIES=%s",
                                         path_parent(asker->arena, asker->query->copy)));
    array_push(environment, arena_format(asker->arena, "PWD=%s", asker->query->copy));
    array_push(environment, arena_format(asker->arena, "DEEPREPAIR_ANSWER=%s", answer));
}

/* Fails unless the tool ends by itself. */
static bool run(Asker *asker) {
    const char *title = asker->tool->title;
    buffer_free(&asker->exit.output);
    if (!process_run(&asker->command, 60.0 * QUERY_MINUTES, &asker->exit, asker->error)) {
        return false;
    }
    if (asker->exit.wait == WAIT_TIMED_OUT) {
        return error_fail(asker->error,
                          "Build it once, so that its downloads are done, or " OR_DESCRIBE,
                          "%s did not answer in %d minutes", title, QUERY_MINUTES);
    }
    return asker->exit.wait == WAIT_DONE ||
           error_fail(asker->error, "", "stopped while asking %s", title);
}

/* Leaves `program` as the command's only argument, and its version as the output. */
static bool try_program(Asker *asker, const char *program) {
    Strings *arguments = &asker->command.arguments;
    arguments->count = 0;
    array_push(arguments, program);
    array_push(arguments, "--version");
    bool ok = run(asker);
    arguments->count = 1;
    if (ok && asker->exit.status != 0) {
        Text said = text_trim(buffer_text(&asker->exit.output));
        Text line = said;
        for (Text next; text_split(&said, '\n', &next) && !text_starts_with(next, "\tat ");) {
            line = text_trim(next).size > 0 ? text_trim(next) : line;
        }
        return error_fail(asker->error, "Make its --version work, or " OR_DESCRIBE,
                          "%s ended with status %d%s%.*s", path_name(program), asker->exit.status,
                          line.size > 0 ? ": " : "", TEXT_ARG(line));
    }
    return ok;
}

static bool choose_program(Asker *asker) {
    const BuildTool *tool = asker->tool;
    const char *wrapper = path_join(asker->arena, asker->query->copy, tool->wrapper);
    const char *installed = process_find_program(asker->arena, tool->program);
    const char *reason = arena_format(asker->arena, "the project has no %s", tool->wrapper);
    struct stat status;
    if (lstat(wrapper, &status) == 0) {
        if (S_ISREG(status.st_mode)) {
            chmod(wrapper, 0700); /* archives lose the bit */
        }
        if (try_program(asker, wrapper)) {
            return true;
        }
        if (asker->exit.wait == WAIT_STOPPED) {
            return false;
        }
        reason = arena_string(asker->arena, text_of(asker->error->message));
        asker->warning =
            arena_format(asker->arena, "using the installed %s, since %s", tool->program, reason);
    }
    if (!installed) {
        return error_fail(asker->error,
                          arena_format(asker->arena, "Install %s, or " OR_DESCRIBE, tool->title),
                          "%s is not on PATH, and %s", tool->program, reason);
    }
    return try_program(asker, installed);
}

/* The user is to mend the project's files, not their copies. */
static const char *with_own_paths(const Asker *asker, Text text) {
    Text copy = text_of(asker->query->copy);
    Buffer mended = {0};
    for (const char *at; (at = memmem(text.data, text.size, copy.data, copy.size));) {
        size_t before = (size_t)(at - text.data);
        buffer_add(&mended, text_slice(text, 0, before));
        buffer_add_string(&mended, asker->query->loader->project->root);
        text = text_slice(text, before + copy.size, text.size);
    }
    buffer_add(&mended, text);
    const char *result = arena_string(asker->arena, buffer_text(&mended));
    buffer_free(&mended);
    return result;
}

static bool explain_failure(Asker *asker) {
    const BuildTool *tool = asker->tool;
    const char *log = path_join(asker->arena, asker->query->folder, "output.log");
    Text output = text_trim(buffer_text(&asker->exit.output));
    if (!file_write(log, output, asker->error)) {
        return false;
    }
    output = text_of(with_own_paths(asker, output));
    Text cause = tool->cause(output);
    cause = cause.size > 0
                ? text_slice(cause, 0, MIN(cause.size, LONGEST_CAUSE))
                : text_slice(output, output.size - MIN(output.size, LONGEST_CAUSE), output.size);
    const char *above = path_parent(asker->arena, asker->query->loader->project->root);
    return error_fail(asker->error,
                      build_tool_has_file(tool, above, asker->arena)
                          ? "If this is a module of the build in the folder above, run there."
                          : "Make the build work, or " OR_DESCRIBE,
                      "%s cannot describe the project%s%s%s: %.*s\nIts output is in %s",
                      tool->title, asker->warning ? " (" : "", asker->warning ? asker->warning : "",
                      asker->warning ? ")" : "", TEXT_ARG(cause), log);
}

static json_t *read_answer(const Asker *asker, const char *path) {
    json_error_t problem;
    json_t *answer = json_load_file(path, 0, &problem);
    if (!answer) {
        error_set(asker->error, "Report this as a bug of deeprepair, and " OR_DESCRIBE,
                  "%s gave no answer that can be read: %s", asker->tool->title, problem.text);
    } else if (asker->warning) {
        json_array_append_new(json_object_get(answer, "warnings"), json_string(asker->warning));
    }
    return answer;
}

static bool ask(Asker *asker, const Strings *left_out, bool compiles) {
    Strings *arguments = &asker->command.arguments;
    if (compiles) {
        array_push(&asker->command.environment, "DEEPREPAIR_COMPILE=true");
    }
    return build_copy_make(asker->query, left_out) && choose_program(asker) &&
           asker->tool->prepare(asker->query, buffer_text(&asker->exit.output), arguments) &&
           run(asker);
}

json_t *query_run(const Query *query, const BuildTool *tool, const Strings *left_out) {
    const Loader *loader = query->loader;
    const Progress *progress = loader->options->progress;
    Asker asker = {.query = query,
                   .tool = tool,
                   .arena = loader->arena,
                   .error = loader->error,
                   .command = {.folder = query->copy, .progress = progress}};
    const char *path = path_join(loader->arena, query->folder, "reply.json");
    set_environment(&asker, path);
    progress_tell(progress, NEWS_STATUS, PHASE_LOAD, "asking %s about the project", tool->title);
    bool ok = file_remove(query->folder, loader->error) && ask(&asker, left_out, false);
    if (ok && asker.exit.status != 0 &&
        text_contains(buffer_text(&asker.exit.output), tool->step_failed)) {
        progress_tell(progress, NEWS_STATUS, PHASE_LOAD, "asking %s again, and letting it compile",
                      tool->title);
        ok = ask(&asker, left_out, true);
    }
    ok = ok && (asker.exit.status == 0 || explain_failure(&asker));
    json_t *answer = ok ? read_answer(&asker, path) : NULL;
    buffer_free(&asker.exit.output);
    command_free(&asker.command);
    return answer;
}
