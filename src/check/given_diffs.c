#include "check/given_diffs.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "check/diff_targets.h"
#include "diff/file_patching.h"
#include "history/hunks.h"
#include "project/sources/encoding.h"

enum { LARGEST_DIFF = 4 << 20 };

/* A file as the parts of a diff so far have left it. A series of commits may have several parts for
 * one file. */
typedef struct {
    DiffTarget target;
    Text before; /* these two: as in a FileChange */
    Text bytes;
} PatchedSource;

typedef struct {
    GivenDiffs *given;
    const Program *program;
    const char *out;
    const SourceRoots *roots;
    Arena *arena;
    Array(PatchedSource) patched;
    Array(Edit) *edits;   /* in the arena */
    bool is_beyond_check; /* the problem is a limit of ours, and no fault of the diff */
} Conversion;

/* Unlike file_read, it waits for a pipe's writer. It stops reading once the diff is too large. */
static bool read_waiting(const char *path, Buffer *out, Error *error) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    char chunk[4096];
    for (size_t size;
         file && out->size <= LARGEST_DIFF && (size = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        buffer_add(out, (Text){chunk, size});
    }
    bool ok = (file && !ferror(file)) || error_fail_system(error, "read", path);
    if (file && file != stdin) {
        (void)fclose(file);
    }
    return ok;
}

bool given_diffs_add(GivenDiffs *given, const char *name, Text text, Error *error) {
    array_push(&given->diffs, (GivenDiff){.name = name, .text = text});
    return text.size <= LARGEST_DIFF ||
           error_fail(
               error,
               "Leave generated files out of it, or apply it and check your uncommitted work.",
               "%s is larger than %d MB, which is the limit for a diff",
               strcmp(name, "-") == 0 ? "the diff on standard input" : name, LARGEST_DIFF >> 20);
}

bool given_diffs_read(GivenDiffs *given, const Strings *paths, Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < paths->count; i++) {
        const char *path = paths->items[i];
        Buffer *bytes = arena_buffer(&given->arena);
        ok = (!file_is_folder(path) ||
              error_fail(error, "Give the diffs first, and the project's folder last.",
                         "%s is a folder, not a diff", path)) &&
             read_waiting(path, bytes, error) &&
             given_diffs_add(given, path, buffer_text(bytes), error);
    }
    return ok;
}

static uint32_t new_source(Conversion *conversion, const DiffTarget *target) {
    GivenDiffs *given = conversion->given;
    const Project *project = conversion->program->project;
    const Model *model = &conversion->program->model;
    const char *path = project_relative_path(project, target->path, &given->arena);
    for (uint32_t i = 0; i < given->new_sources.count; i++) {
        if (strcmp(given->new_sources.items[i].path, path) == 0) {
            return model->sources.count + i;
        }
    }
    const Source *neighbour = &model->sources.items[target->source];
    array_push(&given->new_sources,
               (Source){.path = path,
                        .diff_path = text_starts_with(text_of(path), "../")
                                         ? path_below(target->path, project->root)
                                         : NULL,
                        .text = text_of(""),
                        .encoding = neighbour->encoding,
                        .is_new = true,
                        .set = neighbour->set,
                        .package = neighbour->package});
    return model->sources.count + given->new_sources.count - 1;
}

static void add_edit(Conversion *conversion, uint32_t source, Span span, Text text) {
    array_push(conversion->edits, edit_of_text(source, span, text));
    array_last(conversion->edits)->kind = EDIT_GIVEN;
}

/* One edit for each hunk of code. Each takes the changed blanks and comments before it along, and
 * the last those after it. */
static void add_edits(Conversion *conversion, uint32_t source, Text before, Text after) {
    TextHunks hunks = {0};
    hunks_of_lines(before, after, &hunks);
    array_push(&hunks, (TextHunk){{(uint32_t)before.size, (uint32_t)before.size},
                                  {(uint32_t)after.size, (uint32_t)after.size}});
    TextHunk last = {0};
    array_each(hunk, &hunks) {
        Span old = {last.old.end, hunk->old.end};
        Span now = {last.now.end, hunk->now.end};
        while (old.start < hunk->old.start && now.start < hunk->now.start &&
               before.data[old.start] == after.data[now.start]) {
            old.start++;
            now.start++;
        }
        while (old.start > last.old.end &&
               (before.data[old.start - 1] & 0x80)) { /* whole characters */
            old.start--;
            now.start--;
        }
        if (old.start < old.end || now.start < now.end) {
            add_edit(conversion, source, old, text_slice(after, now.start, now.end));
        }
        last = *hunk;
    }
    array_free(&hunks);
}

static const Source *source_of(const Conversion *conversion, const DiffTarget *target) {
    return &conversion->program->model.sources.items[target->source];
}

static bool is_main_source(const DiffTarget *target) {
    return target->kind == TARGET_SOURCE || target->kind == TARGET_NEW_SOURCE;
}

static PatchedSource *find_patched(Conversion *conversion, const DiffTarget *target) {
    PatchedSource *known =
        array_find(each, &conversion->patched, strcmp(each->target.path, target->path) == 0);
    if (known) {
        return known;
    }
    Text bytes = file_exists(target->path) ? file_text(conversion->arena, target->path) : (Text){0};
    if (target->kind == TARGET_SOURCE) { /* a source was loaded only if this gives its bytes */
        const Source *source = source_of(conversion, target);
        Buffer *loaded = arena_buffer(conversion->arena);
        (void)encoding_encode(source->text, source->encoding, source->has_bom, loaded);
        bytes = buffer_text(loaded);
    }
    array_push(&conversion->patched, (PatchedSource){*target, bytes, bytes});
    return array_last(&conversion->patched);
}

/* The functions from here on return the diff's problem, or NULL. */
static const char *patch_bytes(Conversion *conversion, const FileDiff *file,
                               PatchedSource *patched) {
    Buffer *after = arena_buffer(conversion->arena);
    Error cause;
    bool applies = file_patching_apply(file, patched->bytes.data ? patched->bytes : text_of(""),
                                       after, &cause);
    patched->bytes = file->new_path ? buffer_text(after) : (Text){0};
    if (applies) {
        bool keeps_lines = !file->new_path && file->hunks.count > 0 && after->size > 0;
        return keeps_lines
                   ? arena_format(
                         conversion->arena,
                         "does not apply: it removes %s, which has more lines than it shows",
                         patched->target.name)
                   : NULL;
    }
    const char *encoding = is_main_source(&patched->target)
                               ? source_of(conversion, &patched->target)->encoding
                               : "UTF-8";
    bool may_be_encoding = strcmp(encoding, "UTF-8") != 0 || !text_is_ascii(text_of(cause.message));
    return arena_format(conversion->arena, "does not apply to %s%s%s: %s", patched->target.name,
                        may_be_encoding ? " in its encoding, " : "",
                        may_be_encoding ? encoding : "", cause.message);
}

static const char *beyond_check(Conversion *conversion, const char *action, const char *name,
                                const char *remark) {
    conversion->is_beyond_check = true;
    return arena_format(conversion->arena, "cannot be checked: it %s %s%s", action, name, remark);
}

/* `apply` will write it, so it must be a plain file of the project's own. */
static bool is_of_project(const Conversion *conversion, const DiffTarget *target) {
    const char *root = conversion->program->project->root;
    struct stat status;
    return is_main_source(target) ||
           (path_below(target->path, root) && path_stays_below(target->path, root) &&
            !strstr(target->path, "/../") &&
            !strcasestr(arena_format(conversion->arena, "/%s/", path_below(target->path, root)),
                        "/.git/") &&
            (!path_below(target->path, conversion->out) || strcmp(conversion->out, root) == 0) &&
            (lstat(target->path, &status) != 0 || S_ISREG(status.st_mode)));
}

static const char *check_target(Conversion *conversion, const DiffTarget *target) {
    if (target->kind == TARGET_MISSING) {
        return arena_format(conversion->arena, "does not apply: the project has no file %s",
                            target->name);
    }
    if (target->kind == TARGET_AMBIGUOUS) {
        return arena_format(conversion->arena,
                            "does not apply: %s fits several folders. Give its path from the "
                            "project's root",
                            target->name);
    }
    return is_of_project(conversion, target)
               ? NULL
               : beyond_check(conversion, "changes", target->name,
                              ", which is no plain file of the project");
}

/* `diff` and `patch` let a file be created from nothing under its own name too. */
static bool needs_no_file(const FileDiff *file) {
    const DiffHunk *hunk = file->hunks.items;
    return !file->old_path || (file->hunks.count == 1 && hunk->old_line == 0 &&
                               diff_hunk_count(hunk, '+') == hunk->lines.count);
}

/* Gives the file's bytes to its new name, which `target` then stands for. */
static const char *take_move(Conversion *conversion, const FileDiff *file, bool keeps_old,
                             DiffTarget *target) {
    DiffTarget moved =
        diff_target_find(conversion->program, conversion->roots,
                         &(FileDiff){.new_path = file->new_path, .is_from_git = file->is_from_git},
                         conversion->arena);
    const char *problem = check_target(conversion, &moved);
    if (problem) {
        return problem;
    }
    PatchedSource *old = find_patched(conversion, target);
    Text bytes = old->bytes;
    old->bytes = keeps_old ? bytes : (Text){0};
    PatchedSource *new = find_patched(conversion, &moved);
    if (!bytes.data || new->bytes.data) {
        return arena_format(conversion->arena, "does not apply: it moves %s to %s, but %s",
                            target->name, moved.name,
                            bytes.data ? "that exists" : "there is no such file");
    }
    new->bytes = bytes;
    *target = moved;
    return NULL;
}

static const char *take_file(Conversion *conversion, const FileDiff *file) {
    Arena *arena = conversion->arena;
    FileDiff old = *file;
    old.new_path = file->move == MOVE_NONE ? file->new_path : NULL;
    DiffTarget target = diff_target_find(conversion->program, conversion->roots, &old, arena);
    if (file->other_action || (file->hunks.count == 0 && !file->old_path)) {
        return beyond_check(conversion,
                            file->other_action ? file->other_action : "adds the empty file",
                            target.name, "");
    }
    const char *problem = check_target(conversion, &target);
    if (!problem && (file->move != MOVE_NONE || target.is_moved) && file->old_path &&
        file->new_path) {
        problem = take_move(conversion, file, file->move == MOVE_COPY, &target);
    }
    if (problem) {
        return problem;
    }
    PatchedSource *patched = find_patched(conversion, &target);
    if (patched->bytes.data && !file->old_path) {
        return arena_format(arena, "does not apply: it adds %s, which exists", target.name);
    }
    if (!patched->bytes.data && !needs_no_file(file)) {
        return arena_format(arena, "does not apply: the project has no file %s", target.name);
    }
    return file->hunks.count == 0 && file->new_path ? NULL : patch_bytes(conversion, file, patched);
}

/* False unless `apply` would write the text as these very bytes. */
static bool decode_exactly(Text bytes, const char *encoding, Arena *arena, Text *text) {
    Buffer *decoded = arena_buffer(arena);
    bool ok = encoding_decode(bytes, encoding, decoded);
    *text = buffer_text(decoded);
    return ok && encoding_gives(*text, encoding, bytes);
}

static const char *take_patched(Conversion *conversion, const PatchedSource *patched) {
    const DiffTarget *target = &patched->target;
    if (!is_main_source(target) || (!patched->bytes.data && !patched->before.data)) {
        return NULL;
    }
    const Source *source = source_of(conversion, target);
    Text after = text_of("");
    if (patched->bytes.data &&
        !decode_exactly(patched->bytes, source->encoding, conversion->arena, &after)) {
        return arena_format(
            conversion->arena,
            "does not apply to %s: an added line is not in that file's encoding, %s", target->name,
            source->encoding);
    }
    if (target->kind == TARGET_NEW_SOURCE) {
        add_edits(conversion, new_source(conversion, target), text_of(""), after);
        return NULL;
    }
    bool has_mark = source->has_bom && patched->bytes.data;
    if (has_mark && !text_starts_with(after, UTF8_MARK)) {
        return beyond_check(conversion, "removes the byte-order mark of", target->name, "");
    }
    add_edits(conversion, target->source, source->text,
              text_slice(after, has_mark ? strlen(UTF8_MARK) : 0, after.size));
    return NULL;
}

static const char *read_files(Text text, Arena *arena, FileDiffs *files) {
    Error cause;
    if (!unified_diff_read(text, arena, files, &cause)) {
        return arena_format(arena, "cannot be read as a unified diff: %s", cause.message);
    }
    if (files->count > 0) {
        return NULL;
    }
    return memchr(text.data, '\0', text.size)
               ? "is no unified diff: it has zero bytes, as the UTF-16 of PowerShell's > does. "
                 "Write it with `git diff --output=FILE`"
               : "is no unified diff: it has no lines that start with --- and +++";
}

static int compare_edits(const void *left, const void *right) {
    const Edit *a = left;
    const Edit *b = right;
    return a->source != b->source           ? indices_compare(&a->source, &b->source)
           : a->span.start != b->span.start ? indices_compare(&a->span.start, &b->span.start)
                                            : indices_compare(&a->span.end, &b->span.end);
}

/* Returns whether the diff is sound input. */
static bool convert(GivenDiffs *given, const Session *session, const SourceRoots *roots,
                    GivenDiff *diff) {
    Conversion conversion = {given, &session->program,      session->out.path,
                             roots, .arena = &given->arena, .edits = arena_array(&given->arena)};
    FileDiffs files = {0};
    diff->problem = read_files(diff->text, &given->arena, &files);
    for (uint32_t i = 0; i < files.count && !diff->problem; i++) {
        diff->problem = progress_stopped(&session->progress)
                            ? "was not read to its end"
                            : take_file(&conversion, &files.items[i]);
    }
    FileChanges *changes = arena_array(&given->arena);
    diff->is_only_patch = true;
    array_each(patched, &conversion.patched) {
        diff->problem = diff->problem ? diff->problem : take_patched(&conversion, patched);
        diff->is_only_patch &= is_main_source(&patched->target) && patched->bytes.data;
        if (!patched->before.data != !patched->bytes.data ||
            (patched->bytes.data && !text_equal(patched->before, patched->bytes))) {
            array_push(changes,
                       (FileChange){patched->target.path, patched->before, patched->bytes});
        }
    }
    diff->changes = *changes;
    array_sort(conversion.edits, compare_edits);
    diff->patch =
        diff->problem ? (Patch){0} : (Patch){conversion.edits->items, conversion.edits->count};
    array_free(&conversion.patched);
    file_diffs_free(&files);
    return !diff->problem || conversion.is_beyond_check;
}

bool given_diffs_apply(GivenDiffs *given, const Session *session, Error *error) {
    Buffer *problems = arena_buffer(&given->arena);
    bool any_applies = false;
    const SourceRoots *roots = source_roots_find(&session->program, &given->arena);
    array_each(diff, &given->diffs) {
        any_applies |= convert(given, session, roots, diff);
        buffer_format(problems, "%s%s %s", problems->size > 0 ? "\n" : "", diff->name,
                      diff->problem ? diff->problem : "");
    }
    bool ok = any_applies ||
              error_fail(error,
                         "Give diffs against the project as it is now, without the change applied.",
                         "%s", buffer_text(problems).data);
    return progress_stopped(&session->progress) ? error_fail(error, "", "interrupted") : ok;
}

void given_diffs_add_sources(GivenDiffs *given, Model *model) {
    array_each(source, &given->new_sources) {
        source_index_lines(source);
        array_push(&model->sources, *source);
    }
    given->new_sources.count = 0;
}

void given_diffs_free(GivenDiffs *given) {
    array_free(&given->diffs);
    array_free(&given->new_sources);
    arena_free(&given->arena);
}
