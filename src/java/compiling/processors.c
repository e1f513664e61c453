#include "java/compiling/processors.h"

#include "base/file.h"

const char *processors_resources(const Program *program, uint32_t set) {
    const SourceSet *sources = &program->project->sets.items[set];
    const char **found = array_find(folder, &sources->resources,
                                    sources->runs_processors && sources->classes_place &&
                                        text_ends_with(text_of(*folder), sources->classes_place));
    return found ? *found : NULL;
}

bool processors_replace_resource(const Program *program, uint32_t set) {
    const char *generated = program->sets[set].generated;
    Arena arena = {0};
    const Strings *files = file_search(&arena, generated, "", NULL);
    const Strings *folders = &program->project->sets.items[set].resources;
    bool replaces = array_find(
        file, files,
        array_find(folder, folders, file_exists(path_moved(&arena, *file, generated, *folder))));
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
