#include "java/compiling/partial_build.h"

#include "base/file.h"
#include "java/compiling/processors.h"

/* `chosen` are positions in `files`, all of one set. */
static bool compile(const PartialBuild *build, const ChangedFiles *files, const Indices *chosen,
                    Compilation *part, Error *error) {
    const Program *program = build->program;
    uint32_t set = files->items[*chosen->items].set;
    Arena arena = {0};
    Strings *class_path = arena_array(&arena);
    Array(CompileSource) *sources = arena_array(&arena);
    changed_class_path(program, set, build->folder, &arena, class_path);
    array_each(index, chosen) {
        const ChangedFile *file = &files->items[*index];
        array_push(sources, (CompileSource){file->path, file->text, file->wants_facts});
    }
    CompileJob job = {.options = &program->sets[set].options,
                      .class_path = class_path,
                      .folder = path_join(&arena, build->folder, "generated"),
                      .resources = processors_resources(program, set),
                      .wants_generated = !processors_make_classes(program, set) ||
                                         changed_files_hold_set(program, files, set),
                      .sources = sources->items,
                      .source_count = sources->count,
                      .wants_plain = true,
                      .wants_guarded = true,
                      .wants_messages = true,
                      .tracing = build->tracing,
                      .seconds = build->seconds};
    bool ok = file_renew_folder(job.folder, error) &&
              compiler_run(program->compiler, build->channel, &job, part, error);
    array_each(each, &part->errors) {
        each->source = each->source == NONE ? NONE : chosen->items[each->source];
    }
    arena_free(&arena);
    return ok;
}

/* Takes out the optional files that have errors. False if there are none. */
static bool drop_optional(const ChangedFiles *files, const Compilation *failed, Indices *chosen) {
    uint32_t kept = 0;
    array_each(index, chosen) {
        bool has_error = array_find(each, &failed->errors, each->source == *index);
        if (!has_error || !files->items[*index].is_optional) {
            chosen->items[kept++] = *index;
        }
    }
    bool has_dropped = kept < chosen->count;
    chosen->count = kept;
    return has_dropped;
}

static bool take_part(const char *folder, const Compilation *part, Compilation *result,
                      Error *error) {
    Arena *arena = &result->arena;
    result->crash = arena_text(arena, part->crash);
    result->facts = part->facts.size > 0 ? arena_text(arena, part->facts) : result->facts;
    array_each(each, &part->errors) {
        array_push(&result->errors, *each);
        array_last(&result->errors)->message = arena_text(arena, each->message);
    }
    bool ok = true;
    array_each(file, &part->classes) {
        array_push(&result->classes, (ClassFile){.name = arena_text(arena, file->name),
                                                 .guarded = arena_text(arena, file->guarded)});
        ok = ok && class_file_write(folder, file->name, file->plain, error);
    }
    return ok;
}

static bool build_set(const PartialBuild *build, const ChangedFiles *files, Range range,
                      Compilation *result, Error *error) {
    Indices chosen = {0};
    range_each(i, range) {
        array_push(&chosen, i);
    }
    Compilation part = {0};
    bool ok = true;
    do {
        ok = chosen.count == 0 || compile(build, files, &chosen, &part, error);
    } while (ok && chosen.count > 0 && drop_optional(files, &part, &chosen));
    const char *folder =
        changed_classes_folder(build->folder, files->items[range.first].set, &result->arena);
    ok = ok && (chosen.count == 0 || take_part(folder, &part, result, error));
    compilation_free(&part);
    array_free(&chosen);
    return ok;
}

bool partial_build_run(const PartialBuild *build, const ChangedFiles *files, Compilation *result,
                       Error *error) {
    compilation_free(result);
    bool ok = file_remove(build->folder, error);
    for (uint32_t first = 0, count = 0; ok && first < files->count && compilation_succeeded(result);
         first += count) {
        count = changed_files_same_set(files, first);
        ok = build_set(build, files, (Range){first, count}, result, error);
    }
    return ok;
}
