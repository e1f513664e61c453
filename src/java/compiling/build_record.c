#include "java/compiling/build_record.h"

#include "base/environment_key.h"
#include "base/file.h"
#include "base/random.h"
#include "base/store.h"

static const StoreFormat FORMAT = {"DRBUILD.", 2};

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

/* Processors may read any file of the project, and any variable. */
static uint64_t hash_processors(const Program *program, const SourceSet *set) {
    Arena arena = {0};
    const char *out = path_parent(&arena, program->work);
    EnvironmentKey environment = environment_key_begin();
    uint64_t hash = environment_key_end(&environment) +
                    file_stamp(program->project->root, &STRINGS_OF(&out, 1)) +
                    stamp_processor_path(&set->compiler_options, &arena);
    arena_free(&arena);
    return hash;
}

uint64_t build_fingerprint(const Program *program) {
    const Project *project = program->project;
    uint64_t hash = file_stamp(project->jdk.javac, NULL);
    array_each(set, &project->sets) {
        hash = strings_hash(&set->compiler_options, hash + set->is_test);
        array_each(file, &set->files) {
            hash = text_hash(file->text, text_hash(text_of(file->path), hash));
        }
        array_each(entry, &set->class_path) {
            hash = random_mix(hash + (entry->path ? file_stamp(entry->path, NULL) : entry->set));
        }
        if (set->runs_processors) {
            hash = random_mix(hash + hash_processors(program, set));
        }
    }
    return hash;
}

static const char *record_path(const Program *program, Arena *arena) {
    return path_join(arena, program->classes, "record");
}

static uint64_t with_classes(const Program *program, const char *record) {
    return program->fingerprint + hash_worker(program) +
           file_stamp(program->classes, &STRINGS_OF(&record, 1));
}

static void read_set(Program *program, uint32_t index, WireReader *in) {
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
}

bool build_recall(Program *program) {
    const char *path = record_path(program, &program->arena);
    Buffer bytes = {0};
    WireReader in;
    bool found =
        file_exists(path) && cache_open(path, &FORMAT, with_classes(program, path), &bytes, &in);
    for (uint32_t i = 0; found && i < program->project->sets.count; i++) {
        read_set(program, i, &in);
    }
    Omissions *omissions = &program->omissions;
    for (uint32_t left = found ? wire_count(&in, 8) : 0; left > 0; left--) {
        LeftOut file = {.path = arena_string(&omissions->arena, wire_text(&in))};
        file.error = arena_string(&omissions->arena, wire_text(&in));
        array_push(&omissions->files, file);
    }
    program->has_old_library = found && wire_u32(&in) != 0;
    buffer_free(&bytes);
    return found;
}

bool build_remember(const Program *program, Error *error) {
    Arena arena = {0};
    Buffer out = {0};
    const char *path = record_path(program, &arena);
    cache_begin(&out, &FORMAT, with_classes(program, path));
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        wire_put_indices(&out, &program->sets[i].files);
        wire_put_strings(&out, &program->sets[i].class_names);
        wire_put_text(&out, buffer_text(&program->sets[i].facts));
        wire_put_strings(&out, &program->sets[i].options);
    }
    wire_put_u32(&out, program->omissions.files.count);
    array_each(file, &program->omissions.files) {
        wire_put_string(&out, file->path);
        wire_put_string(&out, file->error);
    }
    wire_put_u32(&out, program->has_old_library);
    store_seal(&out);
    bool ok = file_write(path, buffer_text(&out), error);
    buffer_free(&out);
    arena_free(&arena);
    return ok;
}
