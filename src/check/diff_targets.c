/* A name loses only the folder that stands for its side of the diff, such as a/. The rest is tried
 * from the project's folder and from each one above it, and only then as the end of a source's
 * path.
 */
#include "check/diff_targets.h"

#include <string.h>

#include "base/file.h"
#include "history/git.h"
#include "java/syntax/lexer.h"

typedef struct {
    const Program *program;
    Strings *bases; /* the folders that the diff may have been made in, the likeliest first */
    const SourceRoots *roots;
    Arena *arena;
} Finder;

static bool ends_with_names(const char *path, const char *end) {
    return strlen(path) > strlen(end) && text_ends_with(text_of(path), end) &&
           path[strlen(path) - strlen(end) - 1] == '/';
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

static const char *root_of(const SourceFile *file, Arena *arena) {
    const char *folder = path_parent(arena, file->path);
    const char *package = "";
    Lexer lexer = {file->text, 0};
    Token token;
    bool has_package =
        lexer_next(&lexer, &token) && text_is(lexer_term(file->text, &token), "package");
    while (has_package && lexer_next(&lexer, &token) &&
           !text_is(lexer_term(file->text, &token), ";")) {
        if (token.kind == TOKEN_IDENTIFIER) {
            package =
                arena_format(arena, "%s/%.*s", package, TEXT_ARG(lexer_term(file->text, &token)));
        }
    }
    size_t size = strlen(folder) - (text_ends_with(text_of(folder), package) ? strlen(package) : 0);
    return arena_string(arena, (Text){folder, size});
}

const SourceRoots *source_roots_find(const Program *program, Arena *arena) {
    SourceRoots *roots = arena_array(arena);
    array_each(set, &program->project->sets) {
        array_each(file, &set->files) {
            const char *path = file->is_generated ? NULL : root_of(file, arena);
            if (!path || array_find(root, roots, strcmp(root->path, path) == 0)) {
                continue;
            }
            uint32_t source = set->is_test ? NONE : source_at(program, file->path, arena);
            if (set->is_test || source != NONE) {
                array_push(roots, (SourceRoot){path, set->is_test, source});
            }
        }
    }
    return roots;
}

/* git writes names from the repository's root, wherever it is run. */
static void find_bases(Finder *finder, bool is_from_git) {
    const char *folder = finder->program->project->folder;
    const char *work_tree = is_from_git ? git_work_tree(folder, finder->arena) : NULL;
    if (work_tree) {
        array_push(finder->bases, work_tree);
    }
    for (; strcmp(folder, "/") != 0; folder = path_parent(finder->arena, folder)) {
        array_push(finder->bases, folder);
    }
    array_push(finder->bases, folder);
}

static DiffTarget target_of_file(const Finder *finder, const SourceSet *set, const char *path) {
    uint32_t source = set->is_test ? NONE : source_at(finder->program, path, finder->arena);
    TargetKind kind = set->is_test ? TARGET_TEST : source == NONE ? TARGET_OTHER : TARGET_SOURCE;
    return (DiffTarget){kind, .path = path, .source = source};
}

static bool is_same_file(const char *a, const char *b, Arena *arena) {
    const char *resolved = strcmp(path_name(a), path_name(b)) == 0 ? path_resolve(arena, a) : NULL;
    const char *other = resolved ? path_resolve(arena, b) : NULL;
    return other && strcmp(resolved, other) == 0;
}

static DiffTarget target_on_disk(const Finder *finder, const char *path) {
    DiffTarget target = {TARGET_OTHER, .path = path};
    array_each(set, &finder->program->project->sets) {
        array_each(file, &set->files) {
            if (target.kind != TARGET_SOURCE && is_same_file(file->path, path, finder->arena)) {
                target = target_of_file(finder, set, file->path);
            }
        }
    }
    return target;
}

static DiffTarget target_in_root(const SourceRoot *root, const char *path) {
    TargetKind kind = file_exists(path) ? TARGET_OTHER
                      : root->is_test   ? TARGET_TEST
                                        : TARGET_NEW_SOURCE;
    return (DiffTarget){kind, .path = path, .source = root->source};
}

/* `apply` creates the file, so its name must not lead out of the source folder again. */
static bool can_be_created(const char *name) {
    return !text_starts_with(text_of(name), "../") && !strstr(name, "/../") &&
           !strstr(name, "/./") && !strstr(name, "//");
}

static DiffTarget target_to_create(const Finder *finder, const char *path) {
    const SourceRoot *nearest = NULL;
    array_each(root, finder->roots) {
        if (path_below(path, root->path) && (!nearest || path_below(root->path, nearest->path))) {
            nearest = root;
        }
    }
    return nearest ? target_in_root(nearest, path)
           : file_is_folder(path_parent(finder->arena, path))
               ? (DiffTarget){TARGET_OTHER, .path = path}
               : (DiffTarget){0};
}

static void add_match(DiffTarget *found, DiffTarget match) {
    if (found->kind == TARGET_MISSING) {
        *found = match;
    } else if (strcmp(found->path, match.path) != 0) {
        found->kind = TARGET_AMBIGUOUS;
    }
}

/* The name is the end of the source's path; or, if it is another machine's, it ends with the whole
 * of the source's path in the project. */
static DiffTarget find_existing_by_end(const Finder *finder, const char *name) {
    const Project *project = finder->program->project;
    DiffTarget found = {0};
    array_each(set, &project->sets) {
        array_each(file, &set->files) {
            const char *in_project = path_below(file->path, project->root);
            if (*name == '/' ? in_project && ends_with_names(name, in_project)
                             : ends_with_names(file->path, name)) {
                add_match(&found, target_of_file(finder, set, file->path));
            }
        }
    }
    return found;
}

static DiffTarget find_existing(const Finder *finder, const char *name) {
    const char **base =
        array_find(each, finder->bases, file_exists(path_join(finder->arena, *each, name)));
    return base ? target_on_disk(finder, path_join(finder->arena, *base, name))
                : find_existing_by_end(finder, name);
}

/* The name starts with the end of a source folder's path. */
static DiffTarget find_new_by_end(const Finder *finder, const char *name) {
    DiffTarget found = {0};
    for (const char *end = strchr(name, '/'); end; end = strchr(end + 1, '/')) {
        const char *start = arena_string(finder->arena, (Text){name, (size_t)(end - name)});
        array_each(root, finder->roots) {
            if (ends_with_names(root->path, start)) {
                const char *path = arena_format(finder->arena, "%s%s", root->path, end);
                add_match(&found, target_in_root(root, path));
            }
        }
    }
    return found;
}

static DiffTarget find_new(const Finder *finder, const char *name) {
    if (!can_be_created(name)) {
        return (DiffTarget){0};
    }
    array_each(base, finder->bases) {
        const char *path = path_join(finder->arena, *base, name);
        DiffTarget target =
            file_exists(path) ? target_on_disk(finder, path) : target_to_create(finder, path);
        if (target.kind != TARGET_MISSING) {
            return target;
        }
    }
    return find_new_by_end(finder, name);
}

/* A new one goes where the most of its folders exist. */
static DiffTarget find_other(const Finder *finder, const char *name, bool is_added) {
    DiffTarget target = {0};
    size_t least = SIZE_MAX;
    array_each(base, finder->bases) {
        const char *path = path_join(finder->arena, *base, name);
        size_t missing = 0;
        for (const char *above = path; !file_exists(above);
             above = path_parent(finder->arena, above)) {
            missing++;
        }
        if (missing < least &&
            (missing == 0 || (is_added && can_be_created(name) &&
                              path_below(path, finder->program->project->root)))) {
            target = (DiffTarget){TARGET_OTHER, .path = path};
            least = missing;
        }
    }
    return target;
}

static DiffTarget find_name(const Finder *finder, const char *name, bool is_added) {
    while (text_starts_with(text_of(name), "./")) {
        name += strlen("./");
    }
    DiffTarget target;
    if (text_ends_with(text_of(name), ".java") &&
        strcmp(path_name(name), "module-info.java") != 0) {
        target = is_added ? (DiffTarget){0} : find_existing(finder, name);
        target = target.kind == TARGET_MISSING ? find_new(finder, name) : target;
    } else {
        target = find_other(finder, name, is_added);
    }
    target.name = name;
    return target;
}

static bool is_present(DiffTarget target) {
    return target.kind == TARGET_SOURCE || target.kind == TARGET_TEST;
}

/* git's a/ and b/, and the letters of its diff.mnemonicPrefix. */
static bool has_side_letter(const char *name) {
    return char_is_one_of(*name, "abciow12") && name[1] == '/';
}

/* A letter that both sides have may be a real folder. */
static DiffTarget find_side(const Finder *finder, const char *name, bool is_on_both_sides,
                            bool is_added) {
    bool has_letter = has_side_letter(name);
    if (!has_letter || is_on_both_sides) {
        DiffTarget whole = find_name(finder, name, is_added);
        if (!has_letter || whole.kind != TARGET_MISSING) {
            return whole;
        }
    }
    return find_name(finder, name + strlen("a/"), is_added);
}

/* What two different names end with, as those of `diff -r old new` do; else NULL. */
static const char *common_end(const char *old, const char *new) {
    for (const char *slash = strchr(old, '/'); slash && strcmp(old, new) != 0;
         slash = strchr(slash + 1, '/')) {
        if (ends_with_names(new, slash + 1)) {
            return slash + 1;
        }
    }
    return NULL;
}

static bool is_file_of_project(const Finder *finder, DiffTarget target) {
    const char *root = finder->program->project->root;
    const char *work_tree = git_work_tree(root, finder->arena);
    return target.kind == TARGET_OTHER && target.path &&
           path_below(target.path, work_tree ? work_tree : root);
}

/* Either name, or both, may be a copy's, such as Cart.java.orig or /tmp/shop/src/Cart.java. */
static DiffTarget find_by_both(const Finder *finder, const char *old_name, const char *new_name,
                               bool is_added) {
    bool are_equal = strcmp(old_name, new_name) == 0;
    DiffTarget old = find_side(finder, old_name, are_equal, is_added);
    DiffTarget new = find_side(finder, new_name, are_equal, is_added);
    if (is_present(old)) {
        old.is_moved =
            (is_present(new) || new.kind == TARGET_NEW_SOURCE) && strcmp(old.path, new.path) != 0;
        return old;
    }
    if (is_present(new)) {
        return new;
    }
    const char *end = common_end(old.name, new.name);
    if (end && strchr(end, '/') && !is_file_of_project(finder, old)) {
        DiffTarget copied = find_name(finder, end, is_added);
        if (copied.kind != TARGET_MISSING) {
            return copied;
        }
    }
    return (is_added && old.kind != TARGET_NEW_SOURCE) || old.kind == TARGET_MISSING ? new : old;
}

DiffTarget diff_target_find(const Program *program, const SourceRoots *roots, const FileDiff *file,
                            Arena *arena) {
    Arena scratch = {0};
    Finder finder = {program, arena_array(&scratch), roots, &scratch};
    find_bases(&finder, file->is_from_git);
    bool is_added = !file->old_path;
    const char *name = is_added ? file->new_path : file->old_path;
    const char *other = is_added || !file->new_path ? file->absent_path : file->new_path;
    DiffTarget target = !name      ? (DiffTarget){TARGET_MISSING, .name = "/dev/null"}
                        : !other   ? find_side(&finder, name, false, is_added)
                        : is_added ? find_by_both(&finder, other, name, true)
                                   : find_by_both(&finder, name, other, false);
    target.name = arena_string(arena, text_of(target.name));
    target.path = target.path ? arena_string(arena, text_of(target.path)) : NULL;
    arena_free(&scratch);
    return target;
}
