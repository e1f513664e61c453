#include "java/rewriting/patched_file.h"

#include <inttypes.h>

#include "base/file.h"
#include "java/rewriting/imports.h"
#include "project/sources/encoding.h"

static Text bytes_of(const Source *source, Text text, Arena *arena) {
    Buffer *bytes = arena_buffer(arena);
    return encoding_encode(text, source->encoding, source->has_bom, bytes) ? buffer_text(bytes)
                                                                           : text;
}

PatchedFiles patched_files_of(const Model *model, Patch patch, Arena *arena) {
    PatchedFile *items = arena_alloc(arena, patch.count, sizeof(PatchedFile));
    uint32_t files = 0;
    for (uint32_t first = 0, count = 0; first < patch.count; first += count) {
        count = patch_same_source(model, patch, first);
        const Source *source = &model->sources.items[edit_source(model, patch.items + first)];
        Buffer *patched = arena_buffer(arena);
        splice_with_imports(model, (Patch){patch.items + first, count}, patched);
        Text text = buffer_text(patched);
        items[files++] = (PatchedFile){source, text, bytes_of(source, source->text, arena),
                                       .bytes_after = bytes_of(source, text, arena)};
    }
    return (PatchedFiles){items, files};
}

static Text shown_text(Text bytes, Arena *arena) {
    Buffer *text = arena_buffer(arena);
    encoding_decode_replacing(bytes.data ? bytes : text_of(""), "UTF-8", text);
    return buffer_text(text);
}

const Source *source_of_file(const Project *project, const char *path, Text bytes, Arena *arena) {
    Source *source = arena_alloc(arena, 1, sizeof(Source));
    *source = (Source){project_relative_path(project, path, arena),
                       .text = shown_text(bytes, arena), "UTF-8", .is_new = !bytes.data};
    source->diff_path =
        text_starts_with(text_of(source->path), "../") ? path_below(path, project->root) : NULL;
    source_index_lines(source);
    *(Indices *)arena_array(arena) = source->line_starts;
    return source;
}

PatchedFile patched_file_of_text(const Project *project, const SourceFile *file, Text text,
                                 Arena *arena) {
    Source stored = {.encoding = file->encoding, .has_bom = file->has_bom};
    return (PatchedFile){source_of_file(project, file->path, file->text, arena), text,
                         bytes_of(&stored, file->text, arena),
                         .bytes_after = bytes_of(&stored, text, arena)};
}

PatchedFiles patched_files_of_changes(const Project *project, const FileChanges *changes,
                                      Arena *arena) {
    PatchedFile *items = arena_alloc(arena, changes->count, sizeof(PatchedFile));
    uint32_t count = 0;
    array_each(change, changes) {
        if (!file_change_is_binary(change)) {
            items[count++] = (PatchedFile){
                source_of_file(project, change->path, change->before, arena),
                shown_text(change->after, arena),
                change->before.data ? change->before : text_of(""),
                change->after.data ? change->after : text_of(""), !change->after.data};
        }
    }
    return (PatchedFiles){items, count};
}

const char *file_digest(Text bytes, Arena *arena) {
    return arena_format(arena, "%016" PRIx64, text_hash(bytes, 0));
}
