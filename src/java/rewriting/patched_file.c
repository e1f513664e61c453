#include "java/rewriting/patched_file.h"

#include <inttypes.h>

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
                                       bytes_of(source, text, arena)};
    }
    return (PatchedFiles){items, files};
}

const char *file_digest(Text bytes, Arena *arena) {
    return arena_format(arena, "%016" PRIx64, text_hash(bytes, 0));
}
