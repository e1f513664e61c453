#include "java/compiling/changed_files.h"

#include <string.h>

#include "base/file.h"
#include "java/compiling/processors.h"
#include "java/rewriting/imports.h"
#include "java/rewriting/splice.h"
#include "java/syntax/declarations.h"

/* A name whose users must be compiled anew. */
typedef struct {
    Text name;
    uint32_t set;
    bool is_constant;
    bool is_private;
} ChangedName;

typedef struct {
    Array(ChangedName) list;
    Map known;
} ChangedNames;

static void add_name(ChangedNames *names, ChangedName name) {
    uint64_t kind = (uint64_t)name.set * 4 + (name.is_constant ? 2 : 0) + name.is_private;
    if (map_add(&names->known, text_hash(name.name, kind))) {
        array_push(&names->list, name);
    }
}

/* The JVM finds a method that was added or removed by itself, unless javac chose among several. */
static void add_missing(const Declarations *these, const Declarations *others, uint32_t set,
                        Dependents which, ChangedNames *names) {
    Map kept = {0}; /* signatures and names */
    array_each(other, others) {
        map_add(&kept, other->signature);
        map_add(&kept, text_hash(other->name, 1));
    }
    array_each(declaration, these) {
        bool is_kept = map_get(&kept, declaration->signature) != NONE;
        bool is_name_kept = map_get(&kept, text_hash(declaration->name, 1)) != NONE;
        if (!is_kept && (which == DEPENDENTS_ALL || is_name_kept)) {
            add_name(names, (ChangedName){declaration->name, set, declaration->may_be_constant,
                                          declaration->is_private});
        }
        if (!is_kept && which == DEPENDENTS_ALL && declaration->binds_subtypes) {
            add_name(names, (ChangedName){.name = declaration->owner, .set = set});
        }
    }
    map_free(&kept);
}

static void add_changed_names(const ChangedFile *file, Dependents which, ChangedNames *names) {
    Declarations before = {0};
    Declarations after = {0};
    declarations_list(file->before, &before);
    declarations_list(file->text, &after);
    add_missing(&before, &after, file->set, which, names);
    add_missing(&after, &before, file->set, which, names);
    array_free(&before);
    array_free(&after);
}

/* A constant that is computed from a changed one changes too. */
static void add_derived_constants(const ChangedFile *file, const Declarations *declarations,
                                  Text changed, ChangedNames *names) {
    array_each(declaration, declarations) {
        Text code = text_slice(file->text, declaration->own.start + declaration->name.size,
                               declaration->own.end);
        if (declaration->may_be_constant && text_mentions(code, changed)) {
            add_name(names,
                     (ChangedName){declaration->name, file->set, true, declaration->is_private});
        }
    }
}

static bool set_sees(const Project *project, uint32_t user, uint32_t used) {
    return user == used ||
           array_find(entry, &project->sets.items[user].class_path, entry->set == used);
}

static bool is_listed(const ChangedFiles *files, const char *path) {
    return array_find(file, files, strcmp(file->path, path) == 0);
}

static void add_unchanged(uint32_t set, const SourceFile *file, ChangedFiles *files) {
    if (!is_listed(files, file->path)) {
        array_push(files,
                   (ChangedFile){
                       .set = set, .path = file->path, .before = file->text, .text = file->text});
    }
}

static void add_users(const Program *program, ChangedName name, Dependents which,
                      ChangedFiles *files) {
    for (uint32_t index = 0; index < program->project->sets.count; index++) {
        const SourceSet *set = &program->project->sets.items[index];
        if (!set_sees(program->project, index, name.set) ||
            (set->is_test && which == DEPENDENTS_TO_RUN && !name.is_constant)) {
            continue;
        }
        array_each(each, &program->sets[index].files) {
            const SourceFile *file = &set->files.items[*each];
            if (text_mentions(file->text, name.name)) {
                add_unchanged(index, file, files);
            }
        }
    }
}

static int compare_files(const void *left, const void *right) {
    const ChangedFile *a = left;
    const ChangedFile *b = right;
    return a->set != b->set ? indices_compare(&a->set, &b->set) : strcmp(a->path, b->path);
}

void changed_files_sort(ChangedFiles *files) {
    array_sort(files, compare_files);
}

static void add_dependents(const Program *program, Dependents which, ChangedFiles *files) {
    ChangedNames names = {0};
    array_each(file, files) {
        add_changed_names(file, which, &names);
    }
    Array(Declarations) declared = {0}; /* by each of the files */
    for (uint32_t next = 0; next < names.list.count; next++) {
        ChangedName name = names.list.items[next];
        if (!name.is_private) {
            add_users(program, name, which, files);
        }
        for (uint32_t i = 0; name.is_constant && i < files->count; i++) {
            if (i == declared.count) {
                array_push(&declared, (Declarations){0});
                declarations_list(files->items[i].text, array_last(&declared));
            }
            add_derived_constants(&files->items[i], &declared.items[i], name.name, &names);
        }
    }
    array_each(each, &declared) {
        array_free(each);
    }
    array_free(&declared);
    array_free(&names.list);
    map_free(&names.known);
    changed_files_sort(files);
}

/* Processors see declarations, and not the bodies of methods. Constants do not count, since a
 * search tries many values, and its patches are then built with DEPENDENTS_ALL. */
static bool changes_declarations(const ChangedFile *file) {
    ChangedNames names = {0};
    add_changed_names(file, DEPENDENTS_ALL, &names);
    bool changes = array_find(name, &names.list, !name->is_constant);
    array_free(&names.list);
    map_free(&names.known);
    return changes;
}

/* A javac process always writes what its processors make, so it always needs the whole set. */
static bool needs_whole_set(const Program *program, uint32_t set, Dependents which,
                            const ChangedFiles *files) {
    return array_find(file, files,
                      file->set == set && processors_make_classes(program, set) &&
                          (which == DEPENDENTS_ALL || changes_declarations(file)));
}

void changed_files_of_patch(const Program *program, Patch patch, Dependents which, Arena *arena,
                            ChangedFiles *files) {
    const Model *model = &program->model;
    Buffer text = {0};
    for (uint32_t first = 0, count = 0; first < patch.count; first += count) {
        count = patch_same_source(model, patch, first);
        buffer_truncate(&text, 0);
        (which == DEPENDENTS_ALL ? splice_with_imports
                                 : splice_apply)(model, (Patch){patch.items + first, count}, &text);
        uint32_t index = edit_source(model, patch.items + first);
        array_push(files, (ChangedFile){.set = model->sources.items[index].set,
                                        .path = program_source_path(program, index, arena),
                                        .before = model->sources.items[index].text,
                                        .text = arena_text(arena, buffer_text(&text))});
    }
    buffer_free(&text);
    if (patch_replaces_text(patch)) { /* other edits change no declaration */
        add_dependents(program, which, files);
    }
    for (uint32_t set = 0; set < program->project->sets.count; set++) {
        if (needs_whole_set(program, set, which, files)) {
            array_each(each, &program->sets[set].files) {
                add_unchanged(set, &program->project->sets.items[set].files.items[*each], files);
            }
            changed_files_sort(files);
        }
    }
}

bool changed_files_hold_set(const Program *program, const ChangedFiles *files, uint32_t set) {
    const SourceFile *all = program->project->sets.items[set].files.items;
    return !array_find(each, &program->sets[set].files, !is_listed(files, all[*each].path));
}

uint32_t changed_files_same_set(const ChangedFiles *files, uint32_t first) {
    uint32_t end = first + 1;
    while (end < files->count && files->items[end].set == files->items[first].set) {
        end++;
    }
    return end - first;
}

const char *changed_classes_folder(const char *folder, uint32_t set, Arena *arena) {
    return arena_format(arena, "%s/%u", folder, set);
}

void changed_class_path(const Program *program, uint32_t set, const char *folder, Arena *arena,
                        Strings *paths) {
    array_each(entry, &program->project->sets.items[set].class_path) {
        const char *classes =
            entry->set == NONE ? NULL : changed_classes_folder(folder, entry->set, arena);
        if (classes && file_exists(classes)) {
            array_push(paths, classes);
        }
    }
    strings_extend(paths, &program->sets[set].patch_path);
}
