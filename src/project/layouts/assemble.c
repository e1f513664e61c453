#include "project/layouts/assemble.h"

#include "project/sources/compiler_options.h"
#include "project/sources/sources.h"
#include "project/suites/class_path.h"
#include "project/suites/frameworks.h"
#include "project/suites/jvm_arguments.h"

/* A set of the layout that has no place in the project: not yet, not while its class path is being
 * placed, or never because it has neither files nor foreign classes. */
enum { UNSEEN = -1, PLACING = -2, EMPTY = -3 };

typedef struct {
    const Loader *loader;
    const Layout *layout;
    SourceSet *unplaced; /* by the layout's index, as is */
    int64_t *places;
    uint32_t warned_level;
} Assembly;

/* An empty set leaves only its resources. `first` is a folder to start with, or NULL. */
static ClassPath translate(const Assembly *assembly, const char *first,
                           const ClassPath *described) {
    ClassPath class_path = {0};
    if (first) {
        class_path_add(&class_path, first);
    }
    array_each(entry, described) {
        if (entry->set == NONE) {
            class_path_add(&class_path, entry->path);
        } else if (assembly->places[entry->set] >= 0) {
            class_path_add_set(&class_path, (uint32_t)assembly->places[entry->set]);
        } else {
            array_each(folder, &assembly->unplaced[entry->set].resources) {
                class_path_add(&class_path, *folder);
            }
        }
    }
    return class_path;
}

static bool place(Assembly *assembly, uint32_t index) {
    const Loader *loader = assembly->loader;
    const SetLayout *described = &assembly->layout->sets.items[index];
    if (assembly->places[index] == PLACING) {
        return error_fail(loader->error, "Break the cycle, or name the folders with --src.",
                          "%s needs its own classes to be compiled", described->name);
    }
    if (assembly->places[index] != UNSEEN) {
        return true;
    }
    assembly->places[index] = PLACING;
    array_each(entry, &described->class_path) {
        if (entry->set != NONE && !place(assembly, entry->set)) {
            return false;
        }
    }
    Project *project = loader->project;
    assembly->places[index] = project->sets.count;
    array_push(&project->sets, assembly->unplaced[index]);
    assembly->unplaced[index] = (SourceSet){0};
    SourceSet *set = array_last(&project->sets);
    set->class_path = translate(assembly, set->foreign_classes, &described->class_path);
    set->classes_place = described->classes_place;
    return compiler_options_adapt(loader, &described->compiler_options, set,
                                  &assembly->warned_level);
}

static bool move_suite(const Assembly *assembly, Suite *suite) {
    const Loader *loader = assembly->loader;
    if (assembly->places[suite->set] < 0) {
        return true;
    }
    ClassPath class_path = translate(assembly, NULL, &suite->class_path);
    array_free(&suite->class_path);
    suite->class_path = class_path;
    suite->set = (uint32_t)assembly->places[suite->set];
    if (!frameworks_complete(loader, suite)) {
        return false;
    }
    if (suite->frameworks != 0) {
        jvm_arguments_adapt(suite, loader->arena);
        suite->regexes = loader->project->regexes;
        array_push(&loader->project->suites, *suite);
        *suite = (Suite){0};
    }
    return true;
}

bool assemble_project(const Loader *loader, Layout *layout) {
    uint32_t count = layout->sets.count;
    Assembly assembly = {
        .loader = loader,
        .layout = layout,
        .unplaced = arena_alloc(loader->arena, count, sizeof(SourceSet)),
        .places = arena_alloc(loader->arena, count, sizeof(int64_t)),
    };
    loader->project->build_folders = layout->build_folders;
    layout->build_folders = (BuildFolders){0};
    bool ok = sources_read(loader, layout, assembly.unplaced);
    for (uint32_t i = 0; i < count; i++) {
        const SourceSet *set = &assembly.unplaced[i];
        assembly.places[i] = set->files.count > 0 || set->foreign_classes ? UNSEEN : EMPTY;
    }
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = place(&assembly, i);
    }
    array_each(suite, &layout->suites) {
        ok = ok && move_suite(&assembly, suite);
    }
    for (uint32_t i = 0; i < count; i++) {
        array_free(&assembly.unplaced[i].files);
        array_free(&assembly.unplaced[i].resources);
    }
    return ok;
}
