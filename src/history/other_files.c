#include "history/other_files.h"

#include <stdlib.h>

#include "base/align.h"

static void split_lines(Text text, Hashes *hashes, Indices *starts) {
    Text rest = text;
    for (Text line; text_split(&rest, '\n', &line);) {
        array_push(starts, (uint32_t)(line.data - text.data));
        array_push(hashes, text_hash(line, 0));
    }
    array_push(starts, (uint32_t)text.size);
}

static void add_hunks(OtherFiles *others, OtherHunk whole) {
    const FileChange *file = &others->files.items[whole.file];
    if (!file->before.data || !file->after.data || file_change_is_binary(file)) {
        array_push(&others->hunks, whole);
        return;
    }
    Arena arena = {0};
    Hashes *old = arena_array(&arena);
    Hashes *now = arena_array(&arena);
    Indices *old_starts = arena_array(&arena);
    Indices *now_starts = arena_array(&arena);
    split_lines(file->before, old, old_starts);
    split_lines(file->after, now, now_starts);
    uint32_t *partners = align(old, now, ALIGN_PATIENCE);
    for (uint32_t i = 0, old_first = 0, now_first = 0; i <= old->count; i++) {
        uint32_t partner = i < old->count ? partners[i] : now->count;
        if (partner != NONE && (old_first < i || now_first < partner)) {
            whole.old = (Span){old_starts->items[old_first], old_starts->items[i]};
            whole.now = (Span){now_starts->items[now_first], now_starts->items[partner]};
            array_push(&others->hunks, whole);
        }
        old_first = partner == NONE ? old_first : i + 1;
        now_first = partner == NONE ? now_first : partner + 1;
    }
    free(partners);
    arena_free(&arena);
}

bool other_files_read(OtherFiles *others, Git *git, const Project *project, const char *commit,
                      Error *error) {
    bool ok = git_changes_read(git, project, commit, PART_BUILD | PART_OTHER, &others->arena,
                               &others->files, error);
    for (uint32_t i = 0; ok && i < others->files.count; i++) {
        const FileChange *file = &others->files.items[i];
        add_hunks(others, (OtherHunk){i,
                                      {0, (uint32_t)file->before.size},
                                      {0, (uint32_t)file->after.size},
                                      project_part_of(project, file->path) == PART_BUILD});
        others->hash = text_hash(file->before.data ? file->before : text_of(""),
                                 text_hash(text_of(file->path), others->hash));
    }
    return ok;
}

void other_files_free(OtherFiles *others) {
    array_free(&others->files);
    array_free(&others->hunks);
    arena_free(&others->arena);
    others->hash = 0;
}

FileChanges other_files_undo(const OtherFiles *others, const Indices *hunks, Arena *arena) {
    FileChanges *undoing = arena_array(arena);
    for (uint32_t next = 0; next < hunks->count;) {
        uint32_t number = others->hunks.items[hunks->items[next]].file;
        const FileChange *file = &others->files.items[number];
        Text now = file->after.data ? file->after : text_of("");
        Buffer *text = arena_buffer(arena);
        uint32_t at = 0;
        for (; next < hunks->count && others->hunks.items[hunks->items[next]].file == number;
             next++) {
            const OtherHunk *hunk = &others->hunks.items[hunks->items[next]];
            buffer_add(text, text_slice(now, at, hunk->now.start));
            buffer_add(text, file->before.data
                                 ? text_slice(file->before, hunk->old.start, hunk->old.end)
                                 : text_of(""));
            at = hunk->now.end;
        }
        buffer_add(text, text_slice(now, at, now.size));
        array_push(undoing, (FileChange){file->path, file->after,
                                         file->before.data ? buffer_text(text) : (Text){0}});
    }
    return *undoing;
}
