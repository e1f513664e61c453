#include "java/compiling/processors.h"

#include "base/file.h"
#include "base/mirror.h"

const char *processors_resources(const Program *program, uint32_t set) {
    const SourceSet *sources = &program->project->sets.items[set];
    array_each(folder, &sources->resources) {
        if (sources->runs_processors && sources->classes_place &&
            text_ends_with(text_of(*folder), sources->classes_place)) {
            return *folder;
        }
    }
    return NULL;
}

bool processors_copy_resources(const Program *program, uint32_t set, const char *classes,
                               Error *error) {
    const char *resources = processors_resources(program, set);
    return !resources || mirror_copy_once(resources, classes, NULL, NULL, error);
}

bool processors_replace_resource(const Program *program, uint32_t set) {
    const char *generated = program->sets[set].generated;
    Arena arena = {0};
    Strings files = {0};
    Error none_found;
    (void)file_find(generated, "", &arena, &files, &none_found);
    bool replaces = false;
    array_each(file, &files) {
        array_each(folder, &program->project->sets.items[set].resources) {
            replaces |= file_exists(path_join(&arena, *folder, path_below(*file, generated)));
        }
    }
    array_free(&files);
    arena_free(&arena);
    return replaces;
}

static const char *note_path(const Program *program, uint32_t set, Arena *arena) {
    return arena_format(arena, "%s-has-classes", program->sets[set].generated);
}

bool processors_note_classes(const Program *program, uint32_t set, Error *error) {
    Arena arena = {0};
    bool ok = file_write(note_path(program, set, &arena), text_of(""), error);
    arena_free(&arena);
    return ok;
}

bool processors_make_classes(const Program *program, uint32_t set) {
    Arena arena = {0};
    bool exists = file_exists(note_path(program, set, &arena));
    arena_free(&arena);
    return exists;
}
