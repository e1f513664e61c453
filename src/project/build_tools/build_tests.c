#include "project/build_tools/build_tests.h"

#include <string.h>
#include <sys/stat.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/file_change.h"
#include "base/secrets.h"
#include "project/build_tools/build_copy.h"
#include "project/build_tools/tool_command.h"
#include "project/unused_folders.h"

struct BuildTests {
    const BuildTestsSetup *setup;
    Loader loader;
    ToolQuery query;
    ToolCommand tool_run;
    const char *program; /* NULL until it is chosen */
    Text version;
    const char *reports;
    const char *temporary;
    Arena arena;
};

BuildTests *build_tests_new(const BuildTestsSetup *setup) {
    BuildTests *tests = memory_zeroed(1, sizeof(BuildTests));
    Arena *arena = &tests->arena;
    tests->setup = setup;
    /* The loader's functions that a run uses only read the project. */
    tests->loader =
        (Loader){(Project *)setup->project, &setup->options, setup->options.out, arena, NULL};
    tests->query = (ToolQuery){
        &tests->loader, setup->folder,
        arena_format(arena, "%s/project/%s", setup->folder, path_name(setup->project->root)),
        setup->confinement ? unused_folders_to_link(setup->project, &setup->writable)
                           : (Strings){0}};
    tests->reports = path_join(arena, setup->folder, "reports");
    tests->temporary = path_join(arena, setup->folder, "tmp");
    return tests;
}

void build_tests_free(BuildTests *tests) {
    if (tests) {
        arena_free(&tests->arena);
        free(tests);
    }
}

void build_run_free(BuildRun *run) {
    array_free(&run->cases);
    arena_free(&run->arena);
    *run = (BuildRun){0};
}

/* A link may lead out of the copy, to the user's own files. */
static const char *place_in_copy(BuildTests *tests, const char *path) {
    const char *place =
        path_moved(&tests->arena, path, tests->setup->project->root, tests->query.copy);
    return place && path_stays_below(place, tests->query.copy) ? place : NULL;
}

static bool make_copy(BuildTests *tests, const BuildRequest *request, BuildRun *run, Error *error) {
    bool ok = file_renew_folder(tests->reports, error) &&
              file_renew_folder(tests->temporary, error) &&
              build_copy_make(&tests->query, &tests->setup->project->build_outputs);
    for (uint32_t i = 0; ok && !run->cannot_hold_files && i < request->file_count; i++) {
        const char *place = place_in_copy(tests, request->files[i].path);
        run->cannot_hold_files = !place;
        ok = !place || file_write(place, request->files[i].bytes, error);
    }
    return ok;
}

static bool choose_program(BuildTests *tests) {
    ToolCommand *tool_run = &tests->tool_run;
    if (tests->program) {
        if (path_below(tests->program, tests->query.copy)) {
            chmod(tests->program, S_IRWXU);
        }
        array_push(&tool_run->command.arguments, tests->program);
    } else if (tool_command_choose_program(tool_run)) {
        tests->program = *tool_run->command.arguments.items;
        tests->version = arena_text(&tests->arena, buffer_text(&tool_run->exit.output));
    }
    return tests->program != NULL;
}

static void set_lines(BuildTests *tests, const char *variable, const Strings *lines) {
    Buffer text = {0};
    buffer_format(&text, "%s=", variable);
    array_each(line, lines) {
        buffer_format(&text, "%s\n", *line);
    }
    array_push(&tests->tool_run.command.environment, arena_take(&tests->arena, &text));
}

static void set_environment(BuildTests *tests, const BuildRequest *request, const Strings *suites) {
    Arena *arena = &tests->arena;
    Strings *environment = &tests->tool_run.command.environment;
    tool_command_set_temporary(&tests->tool_run, tests->temporary);
    array_push(environment, arena_format(arena, "DEEPREPAIR_REPORTS=%s", tests->reports));
    set_lines(tests, "DEEPREPAIR_SUITES", suites);
    set_lines(tests, "DEEPREPAIR_EXCLUDED", &request->excluded);
    set_lines(tests, "DEEPREPAIR_JVM_ARGUMENTS", &tests->setup->jvm_arguments);
}

static bool prepare_command(BuildTests *tests, const BuildRequest *request) {
    const Project *project = tests->setup->project;
    ToolCommand *tool_run = &tests->tool_run;
    Strings *arguments = &tool_run->command.arguments;
    if (!tool_command_open(tool_run, &tests->query, project->build_tool) ||
        !choose_program(tests)) {
        return false;
    }
    Strings *suites = arena_array(&tests->arena);
    bool has_optional = false;
    array_each(index, &tests->setup->suites) {
        const Suite *suite = &project->suites.items[*index];
        has_optional |= suite->is_optional;
        if (suite->name) {
            strings_add_new(suites, suite->name);
        }
    }
    set_environment(tests, request, suites);
    array_push(&tool_run->command.environment,
               has_optional ? "DEEPREPAIR_LATER=true" : "DEEPREPAIR_LATER");
    strings_extend(arguments, &tool_run->given);
    if (!request->may_download || tests->setup->options.is_edited) {
        array_push(arguments, "--offline");
    }
    return project->build_tool->prepare(&tests->query, tests->version, suites, arguments);
}

static Process *start(BuildTests *tests, const BuildRequest *request, Error *error) {
    const BuildTestsSetup *setup = tests->setup;
    Confinement confinement;
    Command command =
        tool_command_confined(&tests->tool_run, setup->confinement, &setup->writable,
                              request->may_download && !setup->options.is_edited, &confinement);
    return process_start(&command, error);
}

static bool read_reports(const BuildTests *tests, BuildRun *run, Error *error) {
    Strings *folders = arena_array(&run->arena);
    bool ok = file_list(tests->reports, &run->arena, folders, error);
    array_each(name, folders) {
        ok = ok && test_reports_read_cases(path_join(&run->arena, tests->reports, *name),
                                           &run->arena, &run->cases, error);
    }
    array_each(each, &run->cases) { /* a parameter may be a secret */
        each->name = secrets_mask(text_of(each->name), &run->arena).data;
    }
    return ok;
}

static bool run_command(BuildTests *tests, const BuildRequest *request, BuildRun *run,
                        Error *error) {
    Exit *exit = &tests->tool_run.exit;
    double began = clock_now();
    Process *process = start(tests, request, error);
    if (!process) {
        return false;
    }
    Attempts refused = {0};
    buffer_free(&exit->output);
    process_await(process, request->seconds, exit);
    process_take_attempts(process, &refused, &run->arena);
    process_stop(process);
    run->seconds = clock_now() - began;
    run->is_timed_out = exit->wait == WAIT_TIMED_OUT;
    run->was_hindered = attempts_on_network(&refused) || refused.of[ATTEMPT_WRITE] ||
                        text_contains(buffer_text(&exit->output), "offline");
    Error unread;
    bool has_reports = read_reports(tests, run, &unread);
    if (run->is_timed_out) {
        run->failure = arena_format(&run->arena, "it did not end in %.0f s", request->seconds);
    } else if (exit->status != 0) {
        run->failure = arena_string(&run->arena, tool_command_cause(&tests->tool_run));
    } else if (!has_reports) {
        run->failure = arena_string(&run->arena, text_of(unread.message));
    }
    return exit->wait != WAIT_STOPPED || error_fail(error, "", "interrupted");
}

bool build_tests_run(BuildTests *tests, const BuildRequest *request, BuildRun *run, Error *error) {
    tests->loader.error = error;
    bool ok = make_copy(tests, request, run, error) &&
              (run->cannot_hold_files ||
               (prepare_command(tests, request) && run_command(tests, request, run, error)));
    tool_command_free(&tests->tool_run);
    return ok;
}
