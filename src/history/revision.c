#include "history/revision.h"

#include <string.h>

#include "base/file.h"
#include "java/syntax/lexer.h"
#include "model/edit.h"
#include "model/statement_set.h"
#include "project/sources/encoding.h"

/* A Java file as it was. */
typedef struct {
    const char *path; /* from the root */
    Text bytes;
} OldSource;

typedef Array(OldSource) OldSources;

typedef struct {
    Revision *revision;
    const Program *program;
    Strings paths; /* of each of today's sources: from the root, or "" */
    Map numbers;   /* of those, by their paths */
    Text *olds;    /* likewise: its bytes then; their data is NULL if it is new */
    OldSources deleted;
} Reader;

/* The part of a source's path from its package's first folder on. */
static const char *path_in_root(const Reader *reader, uint32_t source) {
    const Model *model = &reader->program->model;
    const char *path = reader->paths.items[source];
    const char *package = model_name(model, model->sources.items[source].package);
    size_t size = strlen(path_name(path)) + strlen(package) + (*package != '\0');
    return path + strlen(path) - MIN(size, strlen(path));
}

static Reader reader_open(Revision *revision, const Program *program) {
    Arena *arena = &revision->arena;
    Reader reader = {revision, program,
                     .olds = arena_alloc(arena, program->model.sources.count, sizeof(Text))};
    for (uint32_t i = 0; i < program->model.sources.count; i++) {
        const char *path =
            path_below(program_source_path(program, i, arena), program->project->root);
        array_push(&reader.paths, path ? path : "");
        map_put(&reader.numbers, text_hash(text_of(reader.paths.items[i]), 0), i);
    }
    return reader;
}

/* Whether the old file is one of today's sources, or a Java file that is gone. */
static bool is_wanted(const Reader *reader, const char *path) {
    Text name = text_of(path);
    return map_get(&reader->numbers, text_hash(name, 0)) != NONE ||
           (text_ends_with(name, ".java") && !text_ends_with(name, "-info.java") &&
            !file_exists(
                path_join(&reader->revision->arena, reader->program->project->root, path)));
}

static void take_old(Reader *reader, const char *path, Text bytes) {
    uint32_t source = map_get(&reader->numbers, text_hash(text_of(path), 0));
    if (source != NONE) {
        reader->olds[source] = bytes;
    } else {
        array_push(&reader->deleted, (OldSource){path, bytes});
    }
}

/* A class that has moved to another source folder is the same file. */
static void match_moved(Reader *reader) {
    for (uint32_t source = 0; source < reader->paths.count; source++) {
        for (uint32_t i = 0; !reader->olds[source].data && *reader->paths.items[source] &&
                             i < reader->deleted.count;
             i++) {
            const char *ending =
                arena_format(&reader->revision->arena, "/%s", path_in_root(reader, source));
            if (text_ends_with(text_of(reader->deleted.items[i].path), ending)) {
                reader->olds[source] = reader->deleted.items[i].bytes;
                reader->deleted.items[i] = reader->deleted.items[--reader->deleted.count];
            }
        }
    }
}

/* One of today's sources in the source folder that held the path, or NONE. */
static uint32_t find_neighbour(const Reader *reader, const char *path) {
    uint32_t best = NONE;
    size_t longest = 0;
    for (uint32_t i = 0; i < reader->paths.count; i++) {
        size_t size = (size_t)(path_in_root(reader, i) - reader->paths.items[i]);
        if (*reader->paths.items[i] && (best == NONE || size > longest) &&
            strncmp(path, reader->paths.items[i], size) == 0) {
            best = i;
            longest = size;
        }
    }
    return best;
}

/* git may store other line ends than it checks out, and the encoding may have changed. */
static Text decode(Text bytes, const Source *like, Arena *arena) {
    Buffer decoded = {0};
    const char *marked = encoding_of_mark(bytes);
    if (!encoding_decode(bytes, marked ? marked : like->encoding, &decoded)) {
        buffer_truncate(&decoded, 0);
        encoding_decode_replacing(bytes, "ISO-8859-1", &decoded);
    }
    Text rest = buffer_text(&decoded);
    rest = text_slice(rest, encoding_of_mark(rest) ? MIN(3, rest.size) : 0, rest.size);
    Text newline = source_newline(like, 0);
    Buffer *text = arena_buffer(arena);
    for (size_t i = 0; i < rest.size; i++) {
        if (rest.data[i] == '\n') {
            buffer_add(text, newline);
        } else if (rest.data[i] != '\r' || rest.data[i + 1] != '\n') {
            buffer_add_char(text, rest.data[i]);
        }
    }
    buffer_free(&decoded);
    return buffer_text(text);
}

static void add_file(Revision *revision, OldFile file) {
    array_push(&revision->files, file);
    revision->hash = lexer_hash(file.text, text_hash(text_of(file.path), revision->hash));
}

static void compare_source(const Reader *reader, uint32_t index) {
    Revision *revision = reader->revision;
    const Model *model = &reader->program->model;
    const Source *source = &model->sources.items[index];
    OldFile file = {index, source->set,
                    program_source_path(reader->program, index, &revision->arena), text_of(""),
                    !reader->olds[index].data};
    TextHunks hunks = {0};
    revision->common_sources += !file.is_added;
    if (file.is_added) {
        array_push(&hunks, (TextHunk){.now = {0, (uint32_t)source->text.size}});
    } else if (!text_equal(reader->olds[index], source->text)) {
        file.text = decode(reader->olds[index], source, &revision->arena);
        if (!text_equal(file.text, source->text)) {
            hunks_of_lines(file.text, source->text, &hunks);
        }
    }
    array_each(hunk, &hunks) {
        array_push(&revision->hunks,
                   (SourceHunk){revision->files.count, index, hunk->old, hunk->now,
                                model_member_around(model, index, hunk->now)});
    }
    if (hunks.count > 0) {
        add_file(revision, file);
    }
    array_free(&hunks);
}

static void add_deleted(const Reader *reader, const OldSource *entry) {
    Revision *revision = reader->revision;
    uint32_t neighbour = find_neighbour(reader, entry->path);
    if (neighbour != NONE) {
        const Source *like = &reader->program->model.sources.items[neighbour];
        add_file(revision,
                 (OldFile){NONE, like->set,
                           path_join(&revision->arena, reader->program->project->root, entry->path),
                           decode(entry->bytes, like, &revision->arena), false});
        revision->has_deleted_files = true;
    }
}

/* Makes the hunks, unless the reading has failed. */
static void reader_close(Reader *reader, bool ok) {
    match_moved(reader);
    for (uint32_t i = 0; ok && i < reader->paths.count; i++) {
        compare_source(reader, i);
    }
    for (uint32_t i = 0; ok && i < reader->deleted.count; i++) {
        add_deleted(reader, &reader->deleted.items[i]);
    }
    array_free(&reader->deleted);
    array_free(&reader->paths);
    map_free(&reader->numbers);
}

bool revision_read(Revision *revision, Git *git, const Program *program, const char *commit,
                   Error *error) {
    revision->commit = arena_string(&revision->arena, text_of(commit));
    Reader reader = reader_open(revision, program);
    GitEntries entries = {0};
    Strings ids = {0};
    bool ok = git_list_files(git, commit, &entries, error);
    array_each(entry, &entries) {
        revision->has_submodules |=
            entry->is_submodule && array_find(path, &reader.paths, path_below(*path, entry->path));
        if (!entry->is_submodule && is_wanted(&reader, entry->path)) {
            entries.items[ids.count] = *entry;
            array_push(&ids, entry->id);
        }
    }
    ok = ok && git_read_blobs(git, &ids, error);
    for (uint32_t i = 0; ok && i < ids.count; i++) {
        take_old(&reader, entries.items[i].path, git_blob(git, ids.items[i]));
    }
    reader_close(&reader, ok);
    array_free(&entries);
    array_free(&ids);
    return ok;
}

void revision_of_changes(Revision *revision, const Program *program, const FileChanges *changes) {
    Reader reader = reader_open(revision, program);
    for (uint32_t i = 0; i < reader.paths.count; i++) {
        reader.olds[i] = program->model.sources.items[i].text;
    }
    array_each(change, changes) {
        const char *path = path_below(change->path, program->project->root);
        if (path && is_wanted(&reader, path)) {
            take_old(&reader, path, change->before);
        }
    }
    reader_close(&reader, true);
}

void revision_free(Revision *revision) {
    array_free(&revision->files);
    array_free(&revision->hunks);
    arena_free(&revision->arena);
    *revision = (Revision){0};
}

Text revision_old_text(const Revision *revision, const SourceHunk *hunk) {
    return text_slice(revision->files.items[hunk->file].text, hunk->old.start, hunk->old.end);
}

Text revision_new_text(const Model *model, const SourceHunk *hunk) {
    return source_text(&model->sources.items[hunk->source], hunk->now);
}

uint32_t revision_hunk_line(const Model *model, const SourceHunk *hunk) {
    Edit edit = edit_of_text(hunk->source, hunk->now, text_of(""));
    return edit_line(model, &edit);
}

void revision_list_undoable(const Revision *revision, Indices *hunks) {
    for (uint32_t i = 0; i < revision->hunks.count; i++) {
        if (!revision->files.items[revision->hunks.items[i].file].is_added) {
            array_push(hunks, i);
        }
    }
}

bool hunk_may_matter(const Model *model, const SourceHunk *hunk, const Indices *covered) {
    return hunk->member == NONE ||
           statements_meet(covered, model_statements_in(model, hunk->source,
                                                        model->members.items[hunk->member].span));
}
