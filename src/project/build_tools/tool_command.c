#include "project/build_tools/tool_command.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/secrets.h"
#include "project/build_tools/build_arguments.h"

enum { QUERY_MINUTES = 30, LONGEST_CAUSE = 1500 };

static void set_environment(ToolCommand *tool_run) {
    Arena *arena = tool_run->query->loader->arena;
    Strings *environment = &tool_run->command.environment;
    const Project *project = tool_run->query->loader->project;
    const char *home = getenv("JAVA_HOME");
    bool has_java = (home && home[0]) || process_find_program(arena, "java");
    if (tool_run->tool->runs_on_chosen_jdk || project->forces_build_jdk || !has_java) {
        array_push(environment, arena_format(arena, "JAVA_HOME=%s", project->build_jdk.home));
    }
    /* In the C locale a JVM cannot open a path that is not ASCII. */
    if (!text_is_ascii(text_of(tool_run->query->copy))) {
        array_push(environment, "LC_ALL=C.UTF-8");
    }
    /* The run is too short to repay the optimizing compiler. The user's own arguments win. */
    const char *own = getenv(tool_run->tool->jvm_variable);
    array_push(environment, arena_format(arena, "%s=-XX:TieredStopAtLevel=1 %s",
                                         tool_run->tool->jvm_variable, own ? own : ""));
    /* Git must not find a repository around the output folder. */
    array_push(environment, arena_format(arena, "GIT_CEILING_DIRECTORIES=%s",
                                         path_parent(arena, tool_run->query->copy)));
    array_push(environment, arena_format(arena, "PWD=%s", tool_run->query->copy));
}

bool tool_command_open(ToolCommand *tool_run, const ToolQuery *query, const BuildTool *tool) {
    *tool_run = (ToolCommand){
        query, tool,
        .command = {.folder = query->copy, .progress = query->loader->options->progress}};
    set_environment(tool_run);
    Strings *files = arena_array(query->loader->arena);
    return build_arguments_adapt(query->loader, tool, query->copy, &tool_run->given, files);
}

void tool_command_free(ToolCommand *tool_run) {
    buffer_free(&tool_run->exit.output);
    array_free(&tool_run->given);
    command_free(&tool_run->command);
}

bool tool_command_run(ToolCommand *tool_run) {
    Error *error = tool_run->query->loader->error;
    const char *title = tool_run->tool->title;
    buffer_free(&tool_run->exit.output);
    if (!process_run(&tool_run->command, 60.0 * QUERY_MINUTES, &tool_run->exit, error)) {
        return false;
    }
    if (tool_run->exit.wait == WAIT_TIMED_OUT) {
        return error_fail(error, "Build it once, so that its downloads are done, or " OR_DESCRIBE,
                          "%s did not answer in %d minutes", title, QUERY_MINUTES);
    }
    return tool_run->exit.wait == WAIT_DONE ||
           error_fail(error, "", "stopped while asking %s", title);
}

/* Leaves `program` as the command's only argument, and its version as the output. */
static bool try_program(ToolCommand *tool_run, const char *program) {
    Strings *arguments = &tool_run->command.arguments;
    arguments->count = 0;
    array_push(arguments, program);
    array_push(arguments, "--version");
    bool ok = tool_command_run(tool_run);
    arguments->count = 1;
    if (ok && tool_run->exit.status != 0) {
        Text said = text_trim(buffer_text(&tool_run->exit.output));
        Text line = said;
        for (Text next; text_split(&said, '\n', &next) && !text_starts_with(next, "\tat ");) {
            line = text_trim(next).size > 0 ? text_trim(next) : line;
        }
        return error_fail(tool_run->query->loader->error,
                          "Make its --version work, or " OR_DESCRIBE,
                          "%s ended with status %d%s%.*s", path_name(program),
                          tool_run->exit.status, line.size > 0 ? ": " : "", TEXT_ARG(line));
    }
    return ok;
}

bool tool_command_choose_program(ToolCommand *tool_run) {
    Arena *arena = tool_run->query->loader->arena;
    Error *error = tool_run->query->loader->error;
    const BuildTool *tool = tool_run->tool;
    const char *wrapper = path_join(arena, tool_run->query->copy, tool->wrapper);
    const char *installed = process_find_program(arena, tool->program);
    const char *reason = arena_format(arena, "the project has no %s", tool->wrapper);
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
        reason = arena_string(arena, text_of(error->message));
        tool_run->warning =
            arena_format(arena, "using the installed %s, since %s", tool->program, reason);
    }
    if (!installed) {
        return error_fail(error, arena_format(arena, "Install %s, or " OR_DESCRIBE, tool->title),
                          "%s is not on PATH, and %s", tool->program, reason);
    }
    return try_program(tool_run, installed);
}

/* The user is to mend the project's files, not their copies. */
static const char *with_own_paths(const ToolCommand *tool_run, Text text) {
    Text copy = text_of(tool_run->query->copy);
    Buffer mended = {0};
    for (const char *at; (at = memmem(text.data, text.size, copy.data, copy.size));) {
        size_t before = (size_t)(at - text.data);
        buffer_add(&mended, text_slice(text, 0, before));
        buffer_add_string(&mended, tool_run->query->loader->project->root);
        text = text_slice(text, before + copy.size, text.size);
    }
    buffer_add(&mended, text);
    return arena_take(tool_run->query->loader->arena, &mended);
}

Text tool_command_cause(const ToolCommand *tool_run) {
    Text output = secrets_mask(text_trim(buffer_text(&tool_run->exit.output)),
                               tool_run->query->loader->arena);
    output = text_of(with_own_paths(tool_run, output));
    Text cause = tool_run->tool->cause(output);
    return cause.size > 0
               ? text_slice(cause, 0, MIN(cause.size, LONGEST_CAUSE))
               : text_slice(output, output.size - MIN(output.size, LONGEST_CAUSE), output.size);
}
