#include "project/layouts/plain_project.h"

#include "base/file.h"
#include "project/layouts/flag_overrides.h"
#include "project/suites/class_path.h"

void plain_project_begin(const Loader *loader, Layout *layout) {
    SetLayout tests = {.name = "tests", .is_test = true};
    class_path_add_set(&tests.class_path, PLAIN_MAIN);
    array_push(&layout->sets, (SetLayout){.name = "main"});
    array_push(&layout->sets, tests);

    Suite suite = {.set = PLAIN_TESTS, .folder = loader->project->root};
    class_path_add_set(&suite.class_path, PLAIN_TESTS);
    class_path_add_set(&suite.class_path, PLAIN_MAIN);
    array_push(&suite.jvm_arguments, "-ea");
    array_push(&layout->suites, suite);
}

/* A folder that cannot be read is reported when the sources are. */
static bool holds_resources(const Loader *loader, const char *folder) {
    static const char *const CODE[] = {".java", ".class", ".jar", NULL};
    Arena arena = {0};
    const Strings *paths = file_search(&arena, folder, "", NULL);
    bool found = array_find(path, paths,
                            !text_any(text_ends_with, text_of(*path), CODE) &&
                                !path_below(*path, loader->out));
    arena_free(&arena);
    return found;
}

void plain_project_add_resources(const Loader *loader, SetLayout *set) {
    array_each(folder, &set->folders) {
        const char *beside =
            path_join(loader->arena, path_parent(loader->arena, *folder), "resources");
        if (path_below(beside, loader->project->root) && file_is_folder(beside)) {
            array_push(&set->resources, beside);
        }
        if (holds_resources(loader, *folder)) {
            array_push(&set->resources, *folder);
        }
    }
}

void plain_project_add_jar(Layout *layout, const char *path) {
    if (file_exists(path)) {
        array_each(set, &layout->sets) {
            class_path_add(&set->class_path, path);
        }
        class_path_add(&layout->suites.items[0].class_path, path);
    }
}

bool plain_project_add_jars(const Loader *loader, Layout *layout, const char *folder) {
    bool ok = true;
    array_each(set, &layout->sets) {
        ok = ok && class_path_add_jars(&set->class_path, folder, loader->arena, loader->error);
    }
    return ok && class_path_add_jars(&layout->suites.items[0].class_path, folder, loader->arena,
                                     loader->error);
}

static void add_first(const Loader *loader, const char *const *names, Strings *folders) {
    for (; *names && folders->count == 0; names++) {
        const char *folder = path_join(loader->arena, loader->project->root, *names);
        if (file_is_folder(folder)) {
            array_push(folders, folder);
        }
    }
}

bool plain_project_describe(const Loader *loader, Layout *layout) {
    static const char *const SOURCES[] = {"src/main/java", "src/java", "src/main", "src",
                                          "source",        "",         NULL};
    static const char *const TESTS[] = {"src/test/java", "src/test", "test/java",
                                        "test",          "tests",    NULL};
    const ProjectOptions *options = loader->options;
    plain_project_begin(loader, layout);
    SetLayout *sources = &layout->sets.items[PLAIN_MAIN];
    SetLayout *tests = &layout->sets.items[PLAIN_TESTS];
    if (!flag_overrides_folders(loader, options->sources, "--src", &sources->folders) ||
        !flag_overrides_folders(loader, options->tests, "--test-src", &tests->folders)) {
        return false;
    }
    add_first(loader, SOURCES, &sources->folders);
    add_first(loader, TESTS, &tests->folders);
    if (tests->folders.count > 0 &&
        strings_find(&sources->folders, tests->folders.items[0]) != NONE) {
        tests->folders.count = 0;
    }
    /* src/test may as well be a package of the sources in src, and test one of those in the
     * root. */
    layout->has_tests_among_sources =
        tests->folders.count == 0 ||
        (!options->tests && path_below_any(tests->folders.items[0], &sources->folders));
    plain_project_add_resources(loader, sources);
    plain_project_add_resources(loader, tests);
    const char *root = loader->project->root;
    return options->class_path ||
           (plain_project_add_jars(loader, layout, path_join(loader->arena, root, "lib")) &&
            plain_project_add_jars(loader, layout, path_join(loader->arena, root, "libs")));
}
