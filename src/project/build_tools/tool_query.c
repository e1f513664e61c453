/* The tool first runs with javac switched off, which is quick and cannot fail on a broken file.
 * Only if a step then fails, as a generator that is built from the sources, does it compile.
 * With sources in other languages it compiles at once: they need the Java classes, and Groovy takes
 * a class that it cannot find for a property, without failing.
 *
 * The tool is usually not confined here, so its copy has no links to the unused folders, but lacks
 * them. If it fails without them, they were used after all. */
#include "project/build_tools/tool_query.h"

#include "base/file.h"
#include "base/secrets.h"
#include "project/build_tools/build_copy.h"
#include "project/build_tools/tool_command.h"
#include "project/sources/other_languages.h"

static bool explain_failure(ToolCommand *tool_run) {
    const BuildTool *tool = tool_run->tool;
    const Loader *loader = tool_run->query->loader;
    const char *log = path_join(loader->arena, tool_run->query->folder, "output.log");
    Text output = secrets_mask(text_trim(buffer_text(&tool_run->exit.output)), loader->arena);
    if (!file_write(log, output, loader->error)) {
        return false;
    }
    Text cause = tool_command_cause(tool_run);
    const char *above = path_parent(loader->arena, loader->project->root);
    return error_fail(loader->error,
                      build_tool_has_file(tool, above, loader->arena)
                          ? "If this is a module of the build in the folder above, run there."
                          : "Make the build work, if need be with --build-arg, or " OR_DESCRIBE,
                      "%s cannot describe the project%s%s%s: %.*s\nIts output is in %s",
                      tool->title, tool_run->warning ? " (" : "",
                      tool_run->warning ? tool_run->warning : "", tool_run->warning ? ")" : "",
                      TEXT_ARG(cause), log);
}

static json_t *read_answer(const ToolCommand *tool_run, const char *path) {
    json_error_t problem;
    json_t *answer = json_load_file(path, 0, &problem);
    if (!answer) {
        error_set(tool_run->query->loader->error,
                  "Report this as a bug of deeprepair, and " OR_DESCRIBE,
                  "%s gave no answer that can be read: %s", tool_run->tool->title, problem.text);
    } else if (tool_run->warning) {
        json_array_append_new(json_object_get(answer, "warnings"), json_string(tool_run->warning));
    }
    return answer;
}

static bool ask(ToolCommand *tool_run, const Strings *outputs, bool compiles) {
    const Loader *loader = tool_run->query->loader;
    Strings *left_out = arena_array(loader->arena);
    strings_extend(left_out, outputs);
    strings_extend(left_out, &loader->project->unused_folders);
    Strings *arguments = &tool_run->command.arguments;
    if (compiles) {
        array_push(&tool_run->command.environment, "DEEPREPAIR_COMPILE=true");
    }
    const char *temporary = path_join(loader->arena, tool_run->query->folder, "tmp");
    if (loader->options->is_edited) {
        tool_command_set_temporary(tool_run, temporary);
    }
    if ((loader->options->is_edited && !file_make_folders(temporary, loader->error)) ||
        !build_copy_make(tool_run->query, left_out) || !tool_command_choose_program(tool_run)) {
        return false;
    }
    /* Ours come last, where they override the user's properties. */
    strings_extend(arguments, &tool_run->given);
    if (loader->options->is_edited) {
        array_push(arguments, "--offline");
    }
    return tool_run->tool->prepare(tool_run->query, buffer_text(&tool_run->exit.output), NULL,
                                   arguments) &&
           tool_command_run(tool_run);
}

json_t *tool_query_run(const ToolQuery *query, const BuildTool *tool, const Strings *left_out) {
    const Loader *loader = query->loader;
    const Progress *progress = loader->options->progress;
    ToolCommand tool_run;
    bool ok = tool_command_open(&tool_run, query, tool);
    const char *path = path_join(loader->arena, query->folder, "reply.json");
    array_push(&tool_run.command.environment,
               arena_format(loader->arena, "DEEPREPAIR_ANSWER=%s", path));
    bool compiles = other_languages_are_used(loader);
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
    if (ok && tool_run.exit.status != 0 && loader->project->unused_folders.count > 0) {
        loader->project->unused_folders.count = 0;
        tool_command_free(&tool_run);
        return tool_query_run(query, tool, left_out);
    }
    ok = ok && (tool_run.exit.status == 0 || explain_failure(&tool_run));
    json_t *answer = ok ? read_answer(&tool_run, path) : NULL;
    tool_command_free(&tool_run);
    return answer;
}
