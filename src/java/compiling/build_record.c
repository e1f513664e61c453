#include "java/compiling/build_record.h"

#include <string.h>

#include "base/environment_key.h"
#include "base/file.h"
#include "base/random.h"
#include "base/store.h"
#include "java/syntax/declarations.h"

static const StoreFormat FORMAT = {"DRBUILD.", 3};

/* Past so many edited files in a set, all are compiled again. */
enum { MOST_EDITED = 40 };

/* By content, so that a copy of the installation can use what the original built. */
static uint64_t hash_worker(const Program *program) {
    Buffer jar = {0};
    Error reported_at_start;
    (void)file_read(program->worker_jar, &jar, &reported_at_start);
    uint64_t hash = text_hash(buffer_text(&jar), text_hash(text_of(DEEPREPAIR_VERSION), 0));
    buffer_free(&jar);
    return hash;
}

static uint64_t stamp_processor_path(const Strings *options, Arena *arena) {
    uint32_t option = strings_find(options, "-processorpath");
    bool has_path = option != NONE && option + 1 < options->count;
    uint64_t stamp = 0;
    Text rest = text_of(has_path ? options->items[option + 1] : "");
    for (Text entry; text_split(&rest, ':', &entry);) {
        stamp += file_stamp(arena_string(arena, entry), NULL);
    }
    return stamp;
}

uint64_t build_stamp_other_files(const Program *program) {
    const Project *project = program->project;
    Arena arena = {0};
    Strings *left_out = arena_array(&arena);
    array_push(left_out, path_parent(&arena, program->work));
    array_each(folder, &project->build_folders) {
        array_push(left_out, path_join(&arena, project->root, folder->place));
    }
    uint64_t stamp = file_stamp(project->root, left_out);
    array_each(set, &project->sets) { /* a folder's stamp is the sum of its entries' */
        array_each(file, &set->files) {
            stamp -= file->is_generated ? 0 : file_stamp(file->path, NULL);
        }
    }
    arena_free(&arena);
    return stamp;
}

void build_fingerprint(Program *program) {
    const Project *project = program->project;
    Arena arena = {0};
    uint64_t hash = file_stamp(project->jdk.javac, NULL);
    uint64_t texts = 0;
    bool runs_processors = false;
    array_each(set, &project->sets) {
        hash = strings_hash(&set->compiler_options, hash + set->is_test);
        array_each(file, &set->files) {
            hash = text_hash(text_of(file->path), hash);
            texts += text_hash(file->text, text_hash(text_of(file->path), 0));
        }
        array_each(entry, &set->class_path) {
            hash = random_mix(hash + (entry->path ? file_stamp(entry->path, NULL) : entry->set));
        }
        hash += set->runs_processors ? stamp_processor_path(&set->compiler_options, &arena) : 0;
        runs_processors |= set->runs_processors;
    }
    if (runs_processors) { /* they may read any file of the project, and any variable */
        EnvironmentKey environment = environment_key_begin();
        hash += environment_key_end(&environment) + build_stamp_other_files(program);
    }
    program->setup = hash;
    program->fingerprint = hash + texts;
    arena_free(&arena);
}

/* No file is compiled against a test whose name no other file has. */
static bool is_unused_test(const Project *project, const SourceSet *own, const SourceFile *file) {
    Text name = text_of(path_name(file->path));
    name.size -= strlen(".java");
    return own->is_test && !own->runs_processors &&
           !array_find(
               set, &project->sets,
               array_find(other, &set->files, other != file && text_mentions(other->text, name)));
}

static const char *record_path(const Program *program, Arena *arena) {
    return path_join(arena, program->classes, "record");
}

static uint64_t with_classes(const Program *program, const char *record) {
    return program->setup + hash_worker(program) +
           file_stamp(program->classes, &STRINGS_OF(&record, 1));
}

/* Returns whether the files that differ can be compiled by themselves. */
static bool read_set(Program *program, uint32_t index, WireReader *in) {
    BuiltSet *built = &program->sets[index];
    built->files.count = 0;
    wire_indices(in, program->project->sets.items[index].files.count, &built->files);
    for (uint32_t left = wire_count(in, 4); left > 0; left--) {
        array_push(&built->class_names, arena_string(&program->arena, wire_text(in)));
    }
    buffer_add(&built->facts, wire_text(in));
    for (uint32_t left = wire_count(in, 4); left > 0; left--) {
        array_push(&built->options, arena_string(&program->arena, wire_text(in)));
    }
    const SourceSet *set = &program->project->sets.items[index];
    wire_indices(in, NONE, &built->first_probes);
    wire_indices(in, set->files.count, &built->edited);
    buffer_add(&built->edited_facts, wire_text(in));
    bool is_local = true;
    for (uint32_t i = 0; i < set->files.count; i++) {
        const SourceFile *file = &set->files.items[i];
        bool differs = wire_u64(in) != text_hash(file->text, 0);
        uint64_t interface = wire_u64(in);
        if (differs && is_local) {
            indices_merge(&built->edited, &(Indices){&i, 1, 1});
            built->is_outdated = true;
            is_local = built->edited.count <= MOST_EDITED &&
                       (interface == declarations_hash_interface(file->text) ||
                        is_unused_test(program->project, set, file));
        }
    }
    return is_local;
}

void build_recall(Program *program) {
    const char *path = record_path(program, &program->arena);
    Buffer bytes = {0};
    WireReader in;
    bool found =
        file_exists(path) && cache_open(path, &FORMAT, with_classes(program, path), &bytes, &in);
    bool is_outdated = false;
    for (uint32_t i = 0; found && i < program->project->sets.count; i++) {
        found = read_set(program, i, &in);
        is_outdated |= program->sets[i].is_outdated;
    }
    Omissions *omissions = &program->omissions;
    for (uint32_t left = found ? wire_count(&in, 8) : 0; left > 0; left--) {
        LeftOut file = {.path = arena_string(&omissions->arena, wire_text(&in))};
        file.error = arena_string(&omissions->arena, wire_text(&in));
        array_push(&omissions->files, file);
    }
    program->is_reused = found && !is_outdated;
    program->is_updated = found && is_outdated && omissions->files.count == 0;
    program->has_old_library = (program->is_reused || program->is_updated) && wire_u32(&in) != 0;
    buffer_free(&bytes);
}

bool build_remember(const Program *program, Error *error) {
    Arena arena = {0};
    Buffer *out = arena_buffer(&arena);
    const char *path = record_path(program, &arena);
    cache_begin(out, &FORMAT, with_classes(program, path));
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        wire_put_indices(out, &program->sets[i].files);
        wire_put_strings(out, &program->sets[i].class_names);
        wire_put_text(out, buffer_text(&program->sets[i].facts));
        wire_put_strings(out, &program->sets[i].options);
        wire_put_indices(out, &program->sets[i].first_probes);
        wire_put_indices(out, &program->sets[i].edited);
        wire_put_text(out, buffer_text(&program->sets[i].edited_facts));
        array_each(file, &program->project->sets.items[i].files) {
            wire_put_u64(out, text_hash(file->text, 0));
            wire_put_u64(out, declarations_hash_interface(file->text));
        }
    }
    wire_put_u32(out, program->omissions.files.count);
    array_each(file, &program->omissions.files) {
        wire_put_string(out, file->path);
        wire_put_string(out, file->error);
    }
    wire_put_u32(out, program->has_old_library);
    store_seal(out);
    bool ok = file_write(path, buffer_text(out), error);
    arena_free(&arena);
    return ok;
}
