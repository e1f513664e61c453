#include "history/revision.h"

#include <string.h>

#include "base/file.h"
#include "java/syntax/lexer.h"
#include "model/edit.h"
#include "model/statement_set.h"
#include "project/sources/encoding.h"

typedef struct {
    Revision *revision;
    Git *git;
    const Program *program;
    GitEntries entries;
    const char **ids;   /* for each of today's sources: its blob, or NULL */
    Strings paths;      /* likewise: from the root, or "" */
    GitEntries deleted; /* Java files that are gone */
} Reader;

/* The part of a source's path from its package's first folder on. */
static const char *path_in_root(const Reader *reader, uint32_t source) {
    const Model *model = &reader->program->model;
    const char *path = reader->paths.items[source];
    const char *package = model_name(model, model->sources.items[source].package);
    size_t size = strlen(path_name(path)) + strlen(package) + (*package != '\0');
    return path + strlen(path) - MIN(size, strlen(path));
}

static void match_entries(Reader *reader) {
    const Program *program = reader->program;
    Arena *arena = &reader->revision->arena;
    Map sources = {0};
    for (uint32_t i = 0; i < program->model.sources.count; i++) {
        const char *path =
            path_below(program_source_path(program, i, arena), program->project->root);
        array_push(&reader->paths, path ? path : "");
        map_put(&sources, text_hash(text_of(reader->paths.items[i]), 0), i);
    }
    array_each(entry, &reader->entries) {
        Text path = text_of(entry->path);
        uint32_t source = map_get(&sources, text_hash(path, 0));
        if (source != NONE) {
            reader->ids[source] = entry->id;
        } else if (text_ends_with(path, ".java") && !text_ends_with(path, "-info.java") &&
                   !file_exists(path_join(arena, program->project->root, entry->path))) {
            array_push(&reader->deleted, *entry);
        }
        for (uint32_t i = 0; entry->is_submodule && i < reader->paths.count; i++) {
            reader->revision->has_submodules |=
                path_below(reader->paths.items[i], entry->path) != NULL;
        }
    }
    map_free(&sources);
}

/* A class that has moved to another source folder is the same file. */
static void match_moved(Reader *reader) {
    for (uint32_t source = 0; source < reader->paths.count; source++) {
        for (uint32_t i = 0;
             !reader->ids[source] && *reader->paths.items[source] && i < reader->deleted.count;
             i++) {
            const char *ending =
                arena_format(&reader->revision->arena, "/%s", path_in_root(reader, source));
            if (text_ends_with(text_of(reader->deleted.items[i].path), ending)) {
                reader->ids[source] = reader->deleted.items[i].id;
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
                    !reader->ids[index]};
    TextHunks hunks = {0};
    revision->common_sources += !file.is_added;
    if (file.is_added) {
        array_push(&hunks, (TextHunk){.now = {0, (uint32_t)source->text.size}});
    } else if (!text_equal(git_blob(reader->git, reader->ids[index]), source->text)) {
        file.text = decode(git_blob(reader->git, reader->ids[index]), source, &revision->arena);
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

static void add_deleted(const Reader *reader, const GitEntry *entry) {
    Revision *revision = reader->revision;
    uint32_t neighbour = find_neighbour(reader, entry->path);
    if (neighbour != NONE) {
        const Source *like = &reader->program->model.sources.items[neighbour];
        add_file(revision,
                 (OldFile){NONE, like->set,
                           path_join(&revision->arena, reader->program->project->root, entry->path),
                           decode(git_blob(reader->git, entry->id), like, &revision->arena),
                           false});
        revision->has_deleted_files = true;
    }
}

static bool is_build_file(const char *path) {
    static const char *const endings[] = {"pom.xml",           ".gradle",        ".gradle.kts",
                                          "gradle.properties", ".versions.toml", "build.xml",
                                          "ivy.xml",           ".jar",           NULL};
    return text_any(text_ends_with, text_of(path), endings);
}

static uint64_t hash_lines(Text text) {
    uint64_t hash = 0;
    for (Text line; text_split(&text, '\n', &line);) {
        hash = text_hash(text_trim(line), hash);
    }
    return hash;
}

static bool build_differs(const Reader *reader, const GitEntry *entry) {
    const char *path =
        path_join(&reader->revision->arena, reader->program->project->root, entry->path);
    Buffer now = {0};
    Error ignored;
    bool differs = !file_read(path, &now, &ignored) ||
                   hash_lines(buffer_text(&now)) != hash_lines(git_blob(reader->git, entry->id));
    buffer_free(&now);
    return differs;
}

static bool read_blobs(const Reader *reader, Error *error) {
    Strings *ids = arena_array(&reader->git->arena);
    for (uint32_t i = 0; i < reader->paths.count; i++) {
        if (reader->ids[i]) {
            array_push(ids, reader->ids[i]);
        }
    }
    array_each(entry, &reader->deleted) {
        array_push(ids, entry->id);
    }
    array_each(entry, &reader->entries) {
        if (!entry->is_submodule && is_build_file(entry->path)) {
            array_push(ids, entry->id);
        }
    }
    return git_read_blobs(reader->git, ids, error);
}

bool revision_read(Revision *revision, Git *git, const Program *program, const char *commit,
                   Error *error) {
    revision->commit = arena_string(&revision->arena, text_of(commit));
    Reader reader = {
        revision, git, program,
        .ids = arena_alloc(&revision->arena, program->model.sources.count, sizeof(const char *))};
    bool ok = git_list_files(git, commit, &reader.entries, error);
    match_entries(&reader);
    match_moved(&reader);
    ok = ok && read_blobs(&reader, error);
    for (uint32_t i = 0; ok && i < reader.paths.count; i++) {
        compare_source(&reader, i);
    }
    for (uint32_t i = 0; ok && i < reader.deleted.count; i++) {
        add_deleted(&reader, &reader.deleted.items[i]);
    }
    array_each(entry, &reader.entries) {
        revision->has_other_build |= ok && !entry->is_submodule && is_build_file(entry->path) &&
                                     build_differs(&reader, entry);
    }
    array_free(&reader.entries);
    array_free(&reader.deleted);
    array_free(&reader.paths);
    return ok;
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
