/* Opening goes in two steps: the project's kind describes a Layout, and assemble_project
 * reads it. */
#include "project/project.h"

#include "base/file.h"
#include "project/build_tools/build_layout.h"
#include "project/jdk.h"
#include "project/layouts/assemble.h"
#include "project/layouts/defects4j.h"
#include "project/layouts/flag_overrides.h"
#include "project/layouts/plain_project.h"
#include "project/sources/other_languages.h"
#include "project/suites/pattern.h"

/* With both --src and --classpath nothing is left to detect, so a broken build is not asked. */
static bool describe(const Loader *loader, Layout *layout) {
    Project *project = loader->project;
    bool detects = !loader->options->sources || !loader->options->class_path;
    if (detects && file_exists(path_join(loader->arena, project->root, DEFECTS4J_FILE))) {
        project->kind = "defects4j";
        return defects4j_describe(loader, layout) && flag_overrides_sets(loader, layout);
    }
    const BuildTool *tool = detects ? build_tool_find(project->root, loader->arena) : NULL;
    if (tool) {
        project->kind = tool->kind;
        return build_layout_describe(loader, tool, layout) && flag_overrides_sets(loader, layout);
    }
    project->kind = "plain";
    return plain_project_describe(loader, layout);
}

static bool find_root(Project *project, const char *given, Error *error) {
    static const char NEXT_STEP[] = "Name the root folder of a Java project.";
    project->root = path_resolve(&project->arena, given);
    if (!project->root) {
        return error_fail(error, NEXT_STEP, "no such folder: %s", given);
    }
    return file_is_folder(project->root) ||
           error_fail(error, NEXT_STEP, "%s is not a folder", given);
}

static bool check_sources(const Project *project, Error *error) {
    bool has_other_languages = false;
    array_each(set, &project->sets) {
        if (!set->is_test && set->files.count > 0) {
            return true;
        }
        has_other_languages |= !set->is_test;
    }
    if (has_other_languages) {
        return error_fail(error,
                          "Only Java is patched. If there is some, name its folders with --src.",
                          "the sources in %s are all in other languages than Java", project->root);
    }
    return error_fail(error, "Run in the project's root, or name the source folders with --src.",
                      "no Java sources%s in %s", project->sets.count > 0 ? " but tests" : "",
                      project->root);
}

bool project_open_sources(Project *project, const ProjectOptions *options, Error *error) {
    Loader loader = {
        .project = project, .options = options, .arena = &project->arena, .error = error};
    if (!find_root(project, options->root ? options->root : ".", error) ||
        !jdk_find(&project->jdk, options->jdk, loader.arena, error)) {
        return false;
    }
    loader.out = path_resolve(loader.arena, options->out);
    if (!loader.out) {
        return error_fail_system(error, "use the output folder", options->out);
    }
    Layout layout = {0};
    bool ok = describe(&loader, &layout) && flag_overrides_class_path(&loader, &layout);
    if (ok) {
        other_languages_find_left_out(&loader, &layout);
    }
    ok = ok && assemble_project(&loader, &layout) && check_sources(project, error);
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
    return project->suites.count > 0 || error_fail(error,
                                                   "Add a JUnit or TestNG test that shows the bug, "
                                                   "or name the tests' folders with --test-src.",
                                                   "no tests in %s", project->root);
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
    array_free(&project->failing);
    array_free(&project->last_failures);
    array_free(&project->left_out);
    arena_free(&project->arena);
    *project = (Project){0};
}

bool project_suite_takes(const Suite *suite, const char *class_name) {
    Buffer path = {0};
    buffer_add_replacing(&path, text_of(class_name), '.', '/');
    buffer_add_string(&path, ".class");
    bool taken = patterns_take(&suite->includes, &suite->excludes, path.data);
    buffer_free(&path);
    return taken;
}
