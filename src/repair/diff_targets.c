#include "repair/diff_targets.h"

#include <string.h>

#include "base/file.h"
#include "java/syntax/lexer.h"

/* How many names, from their ends on, two paths share. */
static uint32_t common_names(const char *a, const char *b) {
    uint32_t names = 0;
    for (size_t i = strlen(a), k = strlen(b);; i--, k--) {
        bool a_starts = i == 0 || a[i - 1] == '/';
        bool b_starts = k == 0 || b[k - 1] == '/';
        names += a_starts && b_starts;
        if (i == 0 || k == 0 || a[i - 1] != b[k - 1]) {
            return names;
        }
    }
}

static uint32_t source_at(const Program *program, const char *path, Arena *arena) {
    for (uint32_t i = 0; i < program->model.sources.count; i++) {
        if (strcmp(path_name(program->model.sources.items[i].path), path_name(path)) == 0 &&
            strcmp(program_source_path(program, i, arena), path) == 0) {
            return i;
        }
    }
    return NONE;
}

/* The file that shares the most names with the path, unless another shares as many. */
static DiffTarget find_existing(const Program *program, const char *name, Arena *arena) {
    DiffTarget target = {TARGET_MISSING, name, NULL, NONE};
    uint32_t most = 0;
    array_each(set, &program->project->sets) {
        array_each(file, &set->files) {
            uint32_t names = common_names(file->path, name);
            if (names > 0 && names >= most) {
                target.kind = names == most  ? TARGET_MISSING
                              : set->is_test ? TARGET_TEST
                                             : TARGET_SOURCE;
                target.path = file->path;
                most = names;
            }
        }
    }
    target.source = target.kind == TARGET_SOURCE ? source_at(program, target.path, arena) : NONE;
    target.kind =
        target.kind == TARGET_SOURCE && target.source == NONE ? TARGET_OTHER : target.kind;
    return target;
}

/* The folder below which the file lies by its package. */
static const char *root_of(const SourceFile *file, Arena *arena) {
    const char *folder = path_parent(arena, file->path);
    Lexer lexer = {file->text, 0};
    Token token;
    bool has_package =
        lexer_next(&lexer, &token) && text_is(lexer_term(file->text, &token), "package");
    while (has_package && lexer_next(&lexer, &token) &&
           !text_is(lexer_term(file->text, &token), ";")) {
        folder = token.kind == TOKEN_IDENTIFIER ? path_parent(arena, folder) : folder;
    }
    return folder;
}

/* It belongs to the source folder whose end matches the most names of a start of its path. */
static DiffTarget find_new(const Program *program, const char *name, Arena *arena) {
    DiffTarget target = {TARGET_OTHER, name, NULL, NONE};
    uint32_t most = 0;
    const char *last_folder = "";
    array_each(set, &program->project->sets) {
        array_each(file, &set->files) {
            const char *folder = path_parent(arena, file->path);
            bool is_seen = file->is_generated || strcmp(folder, last_folder) == 0;
            const char *root = is_seen ? NULL : root_of(file, arena);
            last_folder = folder;
            for (const char *end = strchr(name, '/'); root && end; end = strchr(end + 1, '/')) {
                uint32_t names =
                    common_names(root, arena_string(arena, (Text){name, (size_t)(end - name)}));
                uint32_t source =
                    names > most && !set->is_test ? source_at(program, file->path, arena) : NONE;
                if (names > most && (set->is_test || source != NONE)) {
                    target = (DiffTarget){set->is_test ? TARGET_TEST : TARGET_NEW_SOURCE, name,
                                          arena_format(arena, "%s%s", root, end), source};
                    most = names;
                }
            }
        }
    }
    if (target.kind == TARGET_NEW_SOURCE && file_exists(target.path)) {
        target.kind = TARGET_SOURCE;
    }
    return target;
}

DiffTarget diff_target_find(const Program *program, const FileDiff *file, Arena *arena) {
    const char *name = file->new_path ? file->new_path : "";
    /* The old path may be a backup's, such as Cart.java.orig. */
    if (file->old_path && (!file->new_path || text_ends_with(text_of(file->old_path), ".java"))) {
        name = file->old_path;
    }
    name += text_starts_with(text_of(name), "a/") || text_starts_with(text_of(name), "b/") ? 2 : 0;
    if (!text_ends_with(text_of(name), ".java") ||
        strcmp(path_name(name), "module-info.java") == 0) {
        return (DiffTarget){TARGET_OTHER, name, NULL, NONE};
    }
    if (!file->old_path &&
        text_contains(text_of(name), "../")) { /* `apply` would write it anywhere */
        return (DiffTarget){TARGET_MISSING, name, NULL, NONE};
    }
    return file->old_path ? find_existing(program, name, arena) : find_new(program, name, arena);
}
