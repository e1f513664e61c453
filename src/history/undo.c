#include "history/undo.h"

#include <string.h>

#include "base/file.h"
#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"

Patch undo_patch(const Revision *revision, const Indices *hunks, Arena *arena) {
    Edit *edits = arena_alloc(arena, hunks->count, sizeof(Edit));
    for (uint32_t i = 0; i < hunks->count; i++) {
        const SourceHunk *hunk = &revision->hunks.items[hunks->items[i]];
        edits[i] = edit_of_text(hunk->source, hunk->now, revision_old_text(revision, hunk));
    }
    return (Patch){edits, hunks->count};
}

static const OldFile *find_file(const Revision *revision, const char *path) {
    return array_find(file, &revision->files, strcmp(file->path, path) == 0);
}

static void add_deleted_files(const Revision *revision, ChangedFiles *files) {
    Map taken = {0};
    for (uint32_t user = 0; user < files->count; user++) {
        array_each(file, &revision->files) {
            Text name = text_of(path_name(file->path));
            name.size -= strlen(".java");
            if (file->source == NONE && text_mentions(files->items[user].text, name) &&
                map_add(&taken, (uint64_t)(file - revision->files.items))) {
                array_push(files, (ChangedFile){.set = file->set,
                                                .path = file->path,
                                                .before = text_of(""),
                                                .text = file->text});
            }
        }
    }
    map_free(&taken);
}

/* Tests and added files were written for today's code. If they do not compile against the old, they
 * keep today's classes, which work as long as nothing runs the part that no longer fits. */
void undo_files(const Revision *revision, const Program *program, const Indices *hunks,
                Arena *arena, ChangedFiles *files) {
    changed_files_of_patch(program, undo_patch(revision, hunks, arena), DEPENDENTS_TO_RUN, arena,
                           files);
    add_deleted_files(revision, files);
    changed_files_sort(files);
    array_each(file, files) {
        const OldFile *old = find_file(revision, file->path);
        file->is_optional =
            program->project->sets.items[file->set].is_test || (old && old->is_added);
    }
}

/* An error, in terms of today's text. */
typedef struct {
    uint32_t source; /* NONE in a file that has no hunks */
    uint32_t offset;
    uint32_t member;
    Text names[2]; /* the identifiers before the error's position, and from it on */
} ErrorPlace;

static ErrorPlace place_error(const Revision *revision, const Model *model, const Indices *undone,
                              const ChangedFile *file, uint32_t offset) {
    const OldFile *old = find_file(revision, file->path);
    ErrorPlace place = {old ? old->source : NONE, offset, NONE, {text_of(""), text_of("")}};
    Lexer lexer = {file->text, 0};
    for (Token token; place.names[1].size == 0 && lexer_next(&lexer, &token);) {
        if (token.kind == TOKEN_IDENTIFIER) {
            place.names[token.span.start >= offset] =
                text_slice(file->text, token.span.start, token.span.end);
        }
    }
    array_each(index, undone) {
        const SourceHunk *hunk = &revision->hunks.items[*index];
        uint32_t old_size = hunk->old.end - hunk->old.start;
        if (hunk->source == place.source && place.offset >= hunk->now.start) {
            bool is_inside = place.offset < hunk->now.start + old_size;
            place.offset = is_inside ? hunk->now.start
                                     : place.offset - old_size + hunk->now.end - hunk->now.start;
            if (is_inside) {
                break;
            }
        }
    }
    if (place.source != NONE) {
        place.member = model_member_around(model, place.source, (Span){place.offset, place.offset});
    }
    return place;
}

static bool declares(Text code, Text name, Span within) {
    Declarations declarations = {0};
    declarations_list(code, &declarations);
    bool does = array_find(each, &declarations,
                           text_equal(each->name, name) && each->span.start < within.end &&
                               within.start < each->span.end);
    array_free(&declarations);
    return does;
}

/* From the narrowest guess to the widest. */
typedef enum { BY_NAME, BY_MEMBER, BY_FILE, GUESSES } Guess;

static bool may_mend(const Revision *revision, const Model *model, const SourceHunk *hunk,
                     const ErrorPlace *place, Guess guess) {
    bool is_in_file = hunk->source == place->source;
    bool is_in_member = is_in_file && hunk->member == place->member && hunk->member != NONE;
    if (guess != BY_NAME) {
        return guess == BY_MEMBER ? is_in_member : is_in_file;
    }
    if (is_in_file && hunk->now.start <= place->offset && place->offset < hunk->now.end) {
        return true;
    }
    Text old = revision_old_text(revision, hunk);
    for (size_t i = 0; i < COUNT_OF(place->names); i++) {
        Text name = place->names[i];
        bool is_lost =
            text_mentions(old, name) && !text_mentions(revision_new_text(model, hunk), name);
        bool is_import =
            is_in_file && hunk->member == NONE && text_mentions(old, text_of("import"));
        if ((is_lost && (is_in_member || is_import)) ||
            (hunk->member == NONE && text_mentions(old, name) &&
             declares(revision->files.items[hunk->file].text, name, hunk->old))) {
            return true;
        }
    }
    return false;
}

bool undo_add_needed(const Revision *revision, const Program *program, const ChangedFiles *files,
                     const Compilation *failed, Indices *hunks) {
    Array(ErrorPlace) places = {0};
    array_each(each, &failed->errors) {
        if (each->source != NONE && each->offset != NONE) {
            array_push(&places, place_error(revision, &program->model, hunks,
                                            &files->items[each->source], each->offset));
        }
    }
    Indices all = {0};
    revision_list_undoable(revision, &all);
    uint32_t before = hunks->count;
    for (Guess guess = 0; guess < GUESSES && hunks->count == before; guess++) {
        array_each(index, &all) {
            array_each(place, &places) {
                if (indices_find(hunks, *index) == NONE &&
                    may_mend(revision, &program->model, &revision->hunks.items[*index], place,
                             guess)) {
                    array_push(hunks, *index);
                }
            }
        }
    }
    array_sort(hunks, indices_compare);
    array_free(&all);
    array_free(&places);
    return hunks->count > before;
}
