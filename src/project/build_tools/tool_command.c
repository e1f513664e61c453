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

/* Every JVM reads JAVA_TOOL_OPTIONS, however the build starts it. */
void tool_command_set_temporary(ToolCommand *tool_run, const char *folder) {
    Arena *arena = tool_run->query->loader->arena;
    Strings *environment = &tool_run->command.environment;
    const char *own = getenv("JAVA_TOOL_OPTIONS");
    char quote = strchr(folder, '"') ? '\'' : '"';
    array_push(environment,
               arena_format(arena, "JAVA_TOOL_OPTIONS=%s -XX:-UsePerfData -Djava.io.tmpdir=%c%s%c",
                            own ? own : "", quote, folder, quote));
    array_push(environment, arena_format(arena, "TMPDIR=%s", folder));
}

/* Without confinement, Landlock alone limits the writes, and cannot tell the tool from its tests.
 */
Command tool_command_confined(const ToolCommand *tool_run, const Confinement *of_tests,
                              const Strings *writable, bool may_download, Confinement *own) {
    const Loader *loader = tool_run->query->loader;
    Strings *all = arena_array(loader->arena);
    array_push(all, tool_run->query->folder);
    strings_extend(all, writable);
    *own = of_tests ? *of_tests : (Confinement){0};
    const char *const *folder =
        loader->options->is_edited ? &loader->options->downloads : &loader->project->downloads;
    Strings downloads = STRINGS_OF(folder, *folder && file_exists(*folder));
    if (may_download || *tool_run->tool->daemon_argument) {
        own->tool_argument = tool_run->tool->daemon_argument;
        own->tool_writable = downloads;
        /* Gradle asks the user's own daemons by datagram to release its caches' locks. */
        own->tool_reach = may_download ? REACH_ANY : REACH_DATAGRAMS;
        strings_extend(all, of_tests ? &(Strings){0} : &downloads);
    }
    Command command = tool_run->command;
    command.writable = all;
    command.confinement = of_tests ? own : NULL;
    return command;
}

bool tool_command_run(ToolCommand *tool_run) {
    Error *error = tool_run->query->loader->error;
    const char *title = tool_run->tool->title;
    buffer_free(&tool_run->exit.output);
    const ProjectOptions *options = tool_run->query->loader->options;
    Confinement confinement;
    Command command = options->is_edited ? tool_command_confined(tool_run, options->confinement,
                                                                 &(Strings){0}, false, &confinement)
                                         : tool_run->command;
    if (!process_run(&command, 60.0 * QUERY_MINUTES, &tool_run->exit, error)) {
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

Text tool_command_cause(const ToolCommand *tool_run) {
    Text output = secrets_mask(text_trim(buffer_text(&tool_run->exit.output)),
                               tool_run->query->loader->arena);
    const Loader *loader = tool_run->query->loader;
    output =
        text_of(arena_replace(loader->arena, output, tool_run->query->copy, loader->project->root));
    Text cause = tool_run->tool->cause(output);
    return cause.size > 0
               ? text_slice(cause, 0, MIN(cause.size, LONGEST_CAUSE))
               : text_slice(output, output.size - MIN(output.size, LONGEST_CAUSE), output.size);
}
