/* Opening goes in two steps: the project's kind describes a Layout, and assemble_project
 * reads it. */
#include "project/project.h"

#include <string.h>

#include "base/file.h"
#include "project/build_tools/build_arguments.h"
#include "project/build_tools/build_layout.h"
#include "project/build_tools/enclosing_build.h"
#include "project/jdk_choice.h"
#include "project/layouts/assemble.h"
#include "project/layouts/defects4j.h"
#include "project/layouts/flag_overrides.h"
#include "project/layouts/plain_project.h"
#include "project/sources/compile_target.h"
#include "project/sources/other_languages.h"
#include "project/suites/pattern.h"
#include "project/suites/test_reports.h"
#include "project/unused_folders.h"

/* With both --src and --classpath nothing is left to detect, so a broken build is not asked. */
static bool needs_detection(const ProjectOptions *options) {
    return !options->sources || !options->class_path;
}

/* As a project of its own. `cache` names the folder for a build tool's work. */
static bool describe_folder(const Loader *loader, const char *cache, Layout *layout) {
    Project *project = loader->project;
    project->root = project->folder;
    unused_folders_find(project);
    bool detects = needs_detection(loader->options);
    if (detects && file_exists(path_join(loader->arena, project->root, DEFECTS4J_FILE))) {
        project->kind = "defects4j";
        return build_arguments_check_none(loader) && defects4j_describe(loader, layout) &&
               flag_overrides_sets(loader, layout);
    }
    const BuildTool *tool = detects ? build_tool_find(project->root, loader->arena) : NULL;
    if (tool) {
        project->kind = tool->kind;
        return build_layout_describe(loader, tool, cache, layout) &&
               flag_overrides_sets(loader, layout);
    }
    project->kind = "plain";
    return build_arguments_check_none(loader) && plain_project_describe(loader, layout);
}

/* A module may build by itself, with its siblings from a repository, though the whole does not. */
static bool describe_module(const Loader *loader, EnclosingBuild build, Layout *layout) {
    Project *project = loader->project;
    const Progress *progress = loader->options->progress;
    project->root = build.root;
    unused_folders_find(project);
    project->kind = build.tool->kind;
    bool has_answer = build_layout_describe(loader, build.tool, "build", layout);
    if (has_answer && layout->sets.count > 0) {
        progress_report(progress, MESSAGE_RESULT, PHASE_LOAD, "module %s of the %s build in %s",
                        path_below(project->folder, project->root), build.tool->title,
                        project->root);
        return flag_overrides_sets(loader, layout);
    }
    layout_free(layout);
    if (has_answer) {
        return describe_folder(loader, "folder-build", layout);
    }
    Error cause = *loader->error;
    if (progress_stopped(progress) || !describe_folder(loader, "folder-build", layout)) {
        *loader->error = cause;
        return false;
    }
    progress_report(progress, MESSAGE_WARNING, PHASE_LOAD,
                    "this folder is taken as a project of its own, since the build in %s fails: %s",
                    build.root, cause.message);
    return true;
}

static bool describe(const Loader *loader, Layout *layout) {
    const char *folder = loader->project->folder;
    EnclosingBuild build = {0};
    if (needs_detection(loader->options) &&
        !file_exists(path_join(loader->arena, folder, DEFECTS4J_FILE))) {
        build = enclosing_build_find(folder, loader->arena);
    }
    return build.tool ? describe_module(loader, build, layout)
                      : describe_folder(loader, "build", layout);
}

static bool find_root(Project *project, const char *given, Error *error) {
    static const char NEXT_STEP[] = "Name the root folder of a Java project.";
    project->root = project->folder = path_resolve(&project->arena, given);
    if (!project->root) {
        return error_fail(error, NEXT_STEP, "no such folder: %s", given);
    }
    return file_is_folder(project->root) ||
           error_fail(error, NEXT_STEP, "%s is not a folder", given);
}

static bool check_sources(const Project *project, Error *error) {
    if (array_find(set, &project->sets, !set->is_test && set->files.count > 0)) {
        return true;
    }
    if (array_find(set, &project->sets, !set->is_test)) {
        return error_fail(
            error, "Only Java is patched. If there is some, name its folders with --src.",
            "the sources in %s are all in other languages than Java", project->folder);
    }
    return error_fail(error, "Run in the project's root, or name the source folders with --src.",
                      "no Java sources%s in %s", project->sets.count > 0 ? " but tests" : "",
                      project->folder);
}

bool project_open_sources(Project *project, const ProjectOptions *options, Error *error) {
    Loader loader = {
        .project = project, .options = options, .arena = &project->arena, .error = error};
    if (!find_root(project, options->root ? options->root : ".", error) ||
        !jdk_choose(project, options, error)) {
        return false;
    }
    loader.out = path_resolve(loader.arena, options->out);
    if (!loader.out) {
        return error_fail_system(error, "use the output folder", options->out);
    }
    project->regexes = regex_matcher_new(project->jdk.java, options->progress);
    Layout layout = {0};
    bool ok = describe(&loader, &layout) && flag_overrides_class_path(&loader, &layout);
    if (ok) {
        other_languages_find_left_out(&loader, &layout);
        jdk_choose_runtimes(&loader, &layout);
    }
    ok = ok && assemble_project(&loader, &layout) && compile_target_apply(&loader) &&
         check_sources(project, error);
    layout_free(&layout);
    return ok;
}

bool project_open(Project *project, const ProjectOptions *options, Error *error) {
    if (!project_open_sources(project, options, error)) {
        return false;
    }
    array_each(sentence, &project->left_out) {
        progress_report(options->progress, MESSAGE_WARNING, PHASE_LOAD, "%s", *sentence);
    }
    test_reports_read(project);
    return project->suites.count > 0 || error_fail(error,
                                                   "Add a JUnit or TestNG test that shows the bug, "
                                                   "or name the tests' folders with --test-src.",
                                                   "no tests in %s", project->folder);
}

void project_close(Project *project) {
    array_each(set, &project->sets) {
        array_free(&set->files);
        array_free(&set->resources);
        array_free(&set->class_path);
        array_free(&set->compiler_options);
    }
    array_each(suite, &project->suites) {
        suite_free(suite);
    }
    array_free(&project->sets);
    array_free(&project->suites);
    array_free(&project->build_folders);
    array_free(&project->unused_folders);
    array_free(&project->build_outputs);
    array_free(&project->failing);
    array_free(&project->last_failures);
    array_free(&project->left_out);
    regex_matcher_free(project->regexes);
    arena_free(&project->arena);
    *project = (Project){0};
}

const char *project_relative_path(const Project *project, const char *path, Arena *arena) {
    if (!path_below(path, project->root)) {
        return path;
    }
    const char *steps_up = "";
    const char *base = project->folder;
    while (!path_below(path, base)) {
        base = path_parent(arena, base);
        steps_up = arena_format(arena, "%s../", steps_up);
    }
    return arena_format(arena, "%s%s", steps_up, path_below(path, base));
}

const char *project_absolute_path(const Project *project, const char *path, Arena *arena) {
    const char *base = project->folder;
    for (; text_starts_with(text_of(path), "../"); path += strlen("../")) {
        base = path_parent(arena, base);
    }
    return path_join(arena, base, path);
}

const char *project_locate(const Project *project, const char *given, Arena *arena) {
    const char *path = path_resolve_in(arena, project->folder, given);
    path = path ? path : path_resolve(arena, given);
    return path ? path : path_resolve_in(arena, project->root, given);
}

bool project_suite_takes(const Suite *suite, const char *class_name) {
    Buffer path = {0};
    buffer_add_replacing(&path, text_of(class_name), '.', '/');
    buffer_add_string(&path, ".class");
    bool taken = patterns_take(suite->regexes, &suite->includes, &suite->excludes, path.data);
    buffer_free(&path);
    return taken;
}
