#include "project/layouts/module_sets.h"

#include "base/file.h"

static bool is_in_module(const Loader *loader, const SetLayout *set) {
    const Project *project = loader->project;
    return array_find(folder, &set->folders, path_below(*folder, project->folder)) ||
           (set->classes_place &&
            path_below(path_join(loader->arena, project->root, set->classes_place),
                       project->folder));
}

/* Makes the class path name each set by its place in `kept`, to which missing ones are added. */
static void keep_needed(ClassPath *class_path, Indices *kept) {
    array_each(entry, class_path) {
        if (entry->set == NONE) {
            continue;
        }
        if (indices_find(kept, entry->set) == NONE) {
            array_push(kept, entry->set);
        }
        entry->set = indices_find(kept, entry->set);
    }
}

void module_sets_select(const Loader *loader, Layout *layout) {
    Indices *kept = arena_array(loader->arena);
    for (uint32_t i = 0; i < layout->sets.count; i++) {
        if (is_in_module(loader, &layout->sets.items[i])) {
            array_push(kept, i);
        }
    }
    uint32_t own_count = kept->count;
    Layout module = {.build_folders = layout->build_folders};
    layout->build_folders = (BuildFolders){0};
    array_each(suite, &layout->suites) {
        suite->set = indices_find(kept, suite->set);
        if (suite->set < own_count) {
            keep_needed(&suite->class_path, kept);
            array_push(&module.suites, *suite);
            *suite = (Suite){0};
        }
    }
    for (uint32_t i = 0; i < kept->count; i++) { /* which grows meanwhile */
        SetLayout *set = &layout->sets.items[kept->items[i]];
        keep_needed(&set->class_path, kept);
        array_push(&module.sets, *set);
        *set = (SetLayout){0};
    }
    layout_free(layout);
    *layout = module;
}
