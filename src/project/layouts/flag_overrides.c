#include "project/layouts/flag_overrides.h"

#include "base/file.h"
#include "project/sources/other_languages.h"
#include "project/suites/class_path.h"

static const char *locate(const Loader *loader, Text name, const char *flag) {
    const char *given = arena_string(loader->arena, name);
    const char *path = project_locate(loader->project, given, loader->arena);
    if (!path) {
        error_set(loader->error, "Give paths between colons, absolute or from the project's root.",
                  "%s names %s, which does not exist", flag, given);
    }
    return path;
}

bool flag_overrides_folders(const Loader *loader, const char *list, const char *flag,
                            Strings *folders) {
    Text rest = text_of(list ? list : "");
    for (Text name; text_split(&rest, ':', &name);) {
        if (name.size == 0) {
            continue;
        }
        const char *folder = locate(loader, name, flag);
        if (!folder) {
            return false;
        }
        if (!file_is_folder(folder)) {
            return error_fail(loader->error, "Name the folder in which the packages start.",
                              "%s names %s, which is not a folder", flag, folder);
        }
        array_push(folders, folder);
    }
    return true;
}

/* The sources of another language lie beside the set's own folders, as src/test/kotlin does. */
static uint32_t owner_of(const Layout *layout, bool is_test, const char *folder, Arena *arena) {
    uint32_t first = NONE;
    for (uint32_t i = 0; i < layout->sets.count; i++) {
        const SetLayout *set = &layout->sets.items[i];
        if (set->is_test != is_test) {
            continue;
        }
        array_each(own, &set->folders) {
            const char *around = set->foreign_classes ? path_parent(arena, *own) : *own;
            if (path_below(folder, around) || path_below(*own, folder)) {
                return i;
            }
        }
        first = MIN(first, i);
    }
    return first;
}

static void exclude_from_repair(Layout *layout, uint32_t index) {
    SetLayout *set = &layout->sets.items[index];
    strings_extend(&set->generated, &set->folders);
    uint32_t kept = 0;
    array_each(suite, &layout->suites) {
        if (suite->set == index) {
            suite_free(suite);
        } else {
            layout->suites.items[kept++] = *suite;
        }
    }
    layout->suites.count = kept;
}

static bool override_kind(const Loader *loader, Layout *layout, bool is_test) {
    const char *flag = is_test ? "--test-src" : "--src";
    Strings *folders = arena_array(loader->arena);
    Indices *owners = arena_array(loader->arena);
    bool ok = flag_overrides_folders(
        loader, is_test ? loader->options->tests : loader->options->sources, flag, folders);
    array_each(folder, folders) {
        array_push(owners, owner_of(layout, is_test, *folder, loader->arena));
    }
    if (ok && indices_find(owners, NONE) != NONE) {
        ok = error_fail(loader->error, "Describe the whole project with --src and --classpath.",
                        "the build compiles nothing that %s could replace", flag);
    }
    for (uint32_t i = 0; ok && folders->count > 0 && i < layout->sets.count; i++) {
        SetLayout *set = &layout->sets.items[i];
        if (set->is_test != is_test) {
            continue;
        }
        if (indices_find(owners, i) == NONE) {
            exclude_from_repair(layout, i);
        }
        set->folders.count = 0;
        for (uint32_t k = 0; k < owners->count; k++) {
            if (owners->items[k] == i) {
                array_push(&set->folders, folders->items[k]);
            }
        }
    }
    return ok;
}

bool flag_overrides_sets(const Loader *loader, Layout *layout) {
    bool ok = override_kind(loader, layout, false) && override_kind(loader, layout, true);
    array_each(suite, &layout->suites) {
        if (ok && loader->options->tests && loader->options->tests[0]) {
            other_languages_exclude_unchosen(loader, &layout->sets.items[suite->set], suite);
        }
    }
    return ok;
}

static bool add_entry(const Loader *loader, Text name, ClassPath *entries) {
    bool all_jars = text_is(name, "*") || text_ends_with(name, "/*");
    name.size -= all_jars;
    const char *path = locate(loader, name, "--classpath");
    if (path && !all_jars) {
        class_path_add(entries, path);
        return true;
    }
    Strings *names = arena_array(loader->arena);
    bool ok = path && file_list(path, loader->arena, names, loader->error);
    array_each(file, names) {
        if (text_ends_with(text_of(*file), ".jar")) {
            class_path_add(entries, path_join(loader->arena, path, *file));
        }
    }
    return ok;
}

static void insert(ClassPath *class_path, const ClassPath *entries) {
    ClassPath first = {0};
    array_each(entry, class_path) {
        if (entry->set != NONE) {
            class_path_add_set(&first, entry->set);
        }
    }
    array_each(entry, entries) {
        class_path_add(&first, entry->path);
    }
    class_path_put_first(class_path, first);
}

bool flag_overrides_class_path(const Loader *loader, Layout *layout) {
    if (!loader->options->class_path) {
        return true;
    }
    ClassPath *entries = arena_array(loader->arena);
    bool ok = true;
    Text rest = text_of(loader->options->class_path);
    for (Text name; ok && text_split(&rest, ':', &name);) {
        ok = name.size == 0 || add_entry(loader, name, entries);
    }
    array_each(set, &layout->sets) {
        insert(&set->class_path, entries);
    }
    array_each(suite, &layout->suites) {
        insert(&suite->class_path, entries);
    }
    return ok;
}
