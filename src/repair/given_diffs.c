#include "repair/given_diffs.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/unified_diff.h"
#include "history/hunks.h"
#include "project/sources/encoding.h"
#include "repair/diff_targets.h"

typedef struct {
    GivenDiffs *given;
    const Session *session;
    GivenDiff *diff;
    Array(Edit) edits;
} Conversion;

/* Unlike file_read, it waits for a pipe's writer. */
static bool read_waiting(const char *path, Buffer *out, Error *error) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    char chunk[4096];
    for (size_t size; file && (size = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        buffer_add(out, (Text){chunk, size});
    }
    bool ok = (file && !ferror(file)) || error_fail_system(error, "read", path);
    if (file && file != stdin) {
        (void)fclose(file);
    }
    return ok;
}

bool given_diffs_read(GivenDiffs *given, const Strings *paths, Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < paths->count; i++) {
        const char *path = paths->items[i];
        Buffer bytes = {0};
        ok = (!file_is_folder(path) ||
              error_fail(error, "Give the diffs first, and the project's folder last.",
                         "%s is a folder, not a diff", path)) &&
             read_waiting(path, &bytes, error);
        Text text = buffer_text(&bytes);
        const char *marked = encoding_of_mark(text); /* as PowerShell writes a redirected diff */
        Buffer decoded = {0};
        if (marked && encoding_decode(text, marked, &decoded)) {
            text = buffer_text(&decoded);
            text = text_slice(text, text_starts_with(text, "\uFEFF") ? strlen("\uFEFF") : 0,
                              text.size);
        }
        array_push(&given->diffs,
                   (GivenDiff){.name = path, .text = arena_text(&given->arena, text)});
        buffer_free(&decoded);
        buffer_free(&bytes);
    }
    return ok;
}

static uint32_t new_source(Conversion *conversion, const DiffTarget *target) {
    GivenDiffs *given = conversion->given;
    const Project *project = &conversion->session->project;
    const Model *model = &conversion->session->program.model;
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
    array_push(&conversion->edits, edit_of_text(source, span, text));
    array_last(&conversion->edits)->purpose = "take a given change";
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

/* A diff of a file that is not in UTF-8 has that file's bytes. */
static FileDiff in_utf8(const FileDiff *file, const char *encoding, Arena *arena) {
    FileDiff copy = *file;
    copy.hunks.items = arena_alloc(arena, file->hunks.count, sizeof(DiffHunk));
    for (uint32_t i = 0; i < file->hunks.count; i++) {
        Buffer text = {0};
        if (!encoding_decode(file->hunks.items[i].body, "UTF-8", &text)) {
            buffer_truncate(&text, 0);
            encoding_decode_replacing(file->hunks.items[i].body, encoding, &text);
        }
        copy.hunks.items[i] =
            (DiffHunk){file->hunks.items[i].line, arena_text(arena, buffer_text(&text))};
        buffer_free(&text);
    }
    return copy;
}

static const char *patch_source(Conversion *conversion, const FileDiff *file,
                                const DiffTarget *target) {
    Arena *arena = &conversion->given->arena;
    const Source *source = &conversion->session->program.model.sources.items[target->source];
    bool is_new = target->kind == TARGET_NEW_SOURCE;
    uint32_t index = is_new ? new_source(conversion, target) : target->source;
    array_each(edit, &conversion->edits) {
        if (edit->source == index) {
            return arena_format(
                arena, "does not apply: it changes %s twice. Make one diff of all its commits.",
                target->name);
        }
    }
    FileDiff decoded = in_utf8(file, source->encoding, arena);
    Text before = is_new ? text_of("") : source->text;
    Buffer after = {0};
    Error cause;
    bool applies = unified_diff_apply(&decoded, before, &after, &cause);
    if (applies) {
        add_edits(conversion, index, before, arena_text(arena, buffer_text(&after)));
    }
    buffer_free(&after);
    return applies ? NULL
                   : arena_format(arena, "does not apply to %s: %s", target->name, cause.message);
}

/* Returns the problem, or NULL. */
static const char *take_file(Conversion *conversion, const FileDiff *file) {
    Arena *arena = &conversion->given->arena;
    DiffTarget target = diff_target_find(&conversion->session->program, file, arena);
    const char *verb = !file->old_path ? "adds" : !file->new_path ? "removes" : "edits";
    bool moves = file->old_path && (!file->new_path || file->hunks.count == 0);
    switch (target.kind) {
    case TARGET_TEST:
        array_push(
            &conversion->diff->left_out,
            arena_format(arena,
                         "%s the test %s; that is left out, and the project's own tests decide",
                         verb, target.name));
        return NULL;
    case TARGET_OTHER:
        array_push(&conversion->diff->left_out,
                   arena_format(arena, "%s %s, which is no main Java source; that is left out",
                                verb, target.name));
        return NULL;
    case TARGET_MISSING:
        return arena_format(arena, "does not apply: the project has no source %s", target.name);
    default:
        break;
    }
    if (!file->old_path && target.kind == TARGET_SOURCE) {
        return arena_format(arena, "does not apply: it adds %s, which exists", target.name);
    }
    return moves ? arena_format(arena, "cannot be checked: it removes or renames %s", target.name)
                 : patch_source(conversion, file, &target);
}

static int compare_edits(const void *left, const void *right) {
    const Edit *a = left;
    const Edit *b = right;
    return a->source != b->source           ? indices_compare(&a->source, &b->source)
           : a->span.start != b->span.start ? indices_compare(&a->span.start, &b->span.start)
                                            : indices_compare(&a->span.end, &b->span.end);
}

static void convert(GivenDiffs *given, const Session *session, GivenDiff *diff) {
    Conversion conversion = {given, session, .diff = diff};
    FileDiffs files = {0};
    unified_diff_read(diff->text, &given->arena, &files);
    diff->problem =
        files.count == 0 ? "is no unified diff: it has no lines that start with --- and +++" : NULL;
    for (uint32_t i = 0; i < files.count && !diff->problem; i++) {
        diff->problem = take_file(&conversion, &files.items[i]);
    }
    array_sort(&conversion.edits, compare_edits);
    Edit *edits = arena_alloc(&given->arena, conversion.edits.count, sizeof(Edit));
    for (uint32_t i = 0; i < conversion.edits.count; i++) {
        edits[i] = conversion.edits.items[i];
    }
    diff->patch = (Patch){edits, conversion.edits.count};
    array_free(&conversion.edits);
    file_diffs_free(&files);
}

bool given_diffs_apply(GivenDiffs *given, const Session *session, Error *error) {
    Buffer problems = {0};
    bool any_applies = false;
    array_each(diff, &given->diffs) {
        convert(given, session, diff);
        any_applies |= !diff->problem;
        buffer_format(&problems, "%s%s %s", problems.size > 0 ? "\n" : "", diff->name,
                      diff->problem ? diff->problem : "");
        array_each(note, &diff->left_out) {
            progress_report(&session->progress, MESSAGE_WARNING, PHASE_LOAD, "%s %s", diff->name,
                            *note);
        }
    }
    bool ok = any_applies ||
              error_fail(error,
                         "Give diffs against the project as it is now, without the change applied.",
                         "%s", buffer_text(&problems).data);
    buffer_free(&problems);
    return ok;
}

void given_diffs_add_sources(GivenDiffs *given, Model *model) {
    array_each(source, &given->new_sources) {
        source_index_lines(source);
        array_push(&model->sources, *source);
    }
    given->new_sources.count = 0;
}

void given_diffs_free(GivenDiffs *given) {
    array_each(diff, &given->diffs) {
        array_free(&diff->left_out);
    }
    array_free(&given->diffs);
    array_free(&given->new_sources);
    arena_free(&given->arena);
}
