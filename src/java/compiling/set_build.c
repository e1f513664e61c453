#include "java/compiling/set_build.h"

#include <string.h>

#include "base/file.h"
#include "java/compiling/facts.h"
#include "java/compiling/foreign_build.h"
#include "java/compiling/jdk_access.h"
#include "java/compiling/processors.h"
#include "java/rewriting/probes.h"
#include "java/syntax/lexer.h"

enum { BUILD_SECONDS = 3600 };

typedef Array(CompileSource) CompileSources;

static bool is_modelled(const SourceSet *set, const SourceFile *file) {
    return !set->is_test && !file->is_generated;
}

static bool write_classes(const BuiltSet *built, const Compilation *compilation, Error *error) {
    array_each(file, &compilation->classes) {
        if (!class_file_write(built->plain, file->name, file->plain, error) ||
            !class_file_write(built->probed, file->name, file->guarded, error)) {
            return false;
        }
    }
    return true;
}

static bool add_to_model(Program *program, uint32_t index, Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    BuiltSet *built = &program->sets[index];
    Model *model = &program->model;
    Indices renewed = {0};
    built->sources.first = model->sources.count;
    array_each(each, &built->files) {
        const SourceFile *file = &set->files.items[*each];
        if (!is_modelled(set, file)) {
            continue;
        }
        if (indices_find(&built->edited, *each) != NONE) {
            array_push(&renewed, model->sources.count);
        }
        const Project *project = program->project;
        bool is_in_folder = path_below(file->path, project->folder) != NULL;
        Source source = {.path = project_relative_path(project, file->path, &program->arena),
                         .diff_path = is_in_folder ? NULL : path_below(file->path, project->root),
                         .text = file->text,
                         .encoding = file->encoding,
                         .has_bom = file->has_bom,
                         .set = index};
        source_index_lines(&source);
        lexer_tokenize(source.text, &model->symbols, &source.tokens);
        array_push(&model->sources, source);
        built->sources.count++;
    }
    bool ok = built->sources.count == 0 ||
              facts_read_renewed(model, built->sources.first, buffer_text(&built->facts), &renewed,
                                 buffer_text(&built->edited_facts));
    array_free(&renewed);
    return ok ||
           error_fail(error, "Try another JDK with --jdk, and report this as a bug of deeprepair.",
                      "javac's facts about %s do not fit its sources", set->name);
}

/* An update has the set's other classes, and keeps what its processors have made. */
static CompileJob job_for(const Program *program, uint32_t index, const CompileSources *sources) {
    const BuiltSet *built = &program->sets[index];
    return (CompileJob){.options = &built->options,
                        .class_path = program->is_updated ? &built->patch_path : &built->class_path,
                        .folder = program->is_updated ? program->work : built->generated,
                        .resources = processors_resources(program, index),
                        .wants_generated = !program->is_updated,
                        .sources = sources->items,
                        .source_count = sources->count,
                        .wants_messages = true,
                        .seconds = BUILD_SECONDS};
}

/* As in a clean build, a processor does not find what it wrote the last time. */
static bool run_job(const Program *program, CompileJob job, Compilation *result, Error *error) {
    Arena arena = {0};
    job.folder = program->is_updated ? path_join(&arena, job.folder, "generated") : job.folder;
    bool ok = file_renew_folder(job.folder, error) &&
              compiler_run(program->compiler, 0, &job, result, error);
    arena_free(&arena);
    return ok;
}

static bool compile_as_written(Program *program, uint32_t index, Compilation *compilation,
                               Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    const BuiltSet *built = &program->sets[index];
    CompileSources sources = {0};
    array_each(each, program->is_updated ? &built->edited : &built->files) {
        const SourceFile *file = &set->files.items[*each];
        array_push(&sources, (CompileSource){file->path, file->text, is_modelled(set, file)});
    }
    CompileJob job = job_for(program, index, &sources);
    job.wants_plain = true;
    job.wants_guarded = set->is_test;
    bool ok = run_job(program, job, compilation, error);
    array_free(&sources);
    return ok;
}

static bool build_java(Program *program, uint32_t index, Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    BuiltSet *built = &program->sets[index];
    if (built->files.count == 0) {
        return true;
    }
    progress_report(program->progress, MESSAGE_STATUS, PHASE_LOAD, "compiling %s: %u files",
                    set->name, built->files.count);
    Compilation compilation = {0};
    bool ok = compile_as_written(program, index, &compilation, error);
    const char *own =
        ok && !compilation_succeeded(&compilation) ? foreign_compile_tests(program, index) : NULL;
    if (own) {
        compilation_free(&compilation);
        return foreign_build(program, index, own, error);
    }
    while (ok && built->files.count > 0 && !compilation_succeeded(&compilation)) {
        ok = (jdk_access_widen(program, index, &compilation) ||
              leave_out_broken(&program->omissions, set, &compilation, &built->files, error)) &&
             (built->files.count == 0 || compile_as_written(program, index, &compilation, error));
    }
    buffer_add(&built->facts, ok ? compilation.facts : text_of(""));
    array_each(file, &compilation.classes) {
        array_push(&built->class_names, arena_string(&program->arena, file->name));
    }
    ok = ok && write_classes(built, &compilation, error) &&
         (!compilation.has_generated || processors_note_classes(program, index, error));
    compilation_free(&compilation);
    return ok;
}

static uint64_t hash_outermost(Text class_name) {
    const char *nested = memchr(class_name.data, '$', class_name.size);
    return text_hash(
        text_slice(class_name, 0, nested ? (size_t)(nested - class_name.data) : class_name.size),
        0);
}

/* An edit may have done away with nested classes. */
static bool replace_classes(Program *program, BuiltSet *built, const Compilation *compilation,
                            Error *error) {
    Map replaced = {0};
    array_each(file, &compilation->classes) {
        map_add(&replaced, hash_outermost(file->name));
    }
    bool ok = true;
    uint32_t kept = 0;
    array_each(name, &built->class_names) {
        bool is_replaced = map_get(&replaced, hash_outermost(text_of(*name))) != NONE;
        built->class_names.items[kept] = *name;
        kept += !is_replaced;
        ok = ok && (!is_replaced || (class_file_remove(built->plain, text_of(*name), error) &&
                                     class_file_remove(built->probed, text_of(*name), error)));
    }
    built->class_names.count = kept;
    array_each(file, &compilation->classes) {
        array_push(&built->class_names, arena_string(&program->arena, file->name));
    }
    array_sort(&built->class_names, strings_compare);
    map_free(&replaced);
    return ok && write_classes(built, compilation, error);
}

bool set_build_edited(Program *program, uint32_t index, bool *compiles, Error *error) {
    BuiltSet *built = &program->sets[index];
    Compilation compilation = {0};
    *compiles = !processors_make_classes(program, index);
    bool ok = !*compiles || compile_as_written(program, index, &compilation, error);
    *compiles = *compiles && compilation_succeeded(&compilation);
    buffer_truncate(&built->edited_facts, 0);
    buffer_add(&built->edited_facts, compilation.facts);
    ok = ok && (!*compiles || replace_classes(program, built, &compilation, error));
    compilation_free(&compilation);
    return ok;
}

bool set_build_plain(Program *program, uint32_t index, Error *error) {
    const char *foreign = program->project->sets.items[index].foreign_classes;
    return (program->is_reused || program->is_updated ||
            (build_java(program, index, error) &&
             (!foreign || foreign_build(program, index, foreign, error)))) &&
           add_to_model(program, index, error);
}

/* Probes can push a method past the class file's limits. Takes them from the member on the error's
 * line, or else from its whole file; false if there were none to take. */
static bool remove_probes(Program *program, uint32_t source, Text probed, uint32_t offset,
                          Map *bare) {
    const Model *model = &program->model;
    const Source *file = &model->sources.items[source];
    uint32_t line = 1;
    for (uint32_t i = 0; offset != NONE && i < offset; i++) {
        line += probed.data[i] == '\n';
    }
    bool taken = false;
    for (int whole_file = 0; whole_file < 2 && !taken; whole_file++) {
        for (uint32_t i = 0; i < file->statements.count; i++) {
            uint32_t member = model->statements.items[file->statements.first + i].member;
            Span span = model->members.items[member].span;
            if (whole_file ||
                (source_line(file, span.start) <= line && line <= source_line(file, span.end))) {
                taken |= map_add(bare, member);
            }
        }
    }
    if (taken) {
        progress_report(program->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "%s:%u: this code cannot take coverage probes, and will not be repaired",
                        file->path, line);
    }
    return taken;
}

/* The model's sources come first, and `probed` gets their numbers. */
static void probe_sources(const Program *program, uint32_t index, const Map *bare, Arena *arena,
                          CompileSources *sources, Indices *probed) {
    const SourceSet *set = &program->project->sets.items[index];
    const BuiltSet *built = &program->sets[index];
    uint32_t position = 0;
    for (int is_generated = 0; is_generated < 2; is_generated++) {
        array_each(each, &built->files) {
            const SourceFile *file = &set->files.items[*each];
            bool is_due = !program->is_updated ||
                          (built->is_outdated && indices_find(&built->edited, *each) != NONE);
            if (file->is_generated && is_generated && is_due) {
                array_push(sources, (CompileSource){file->path, file->text, false});
            }
            if (file->is_generated || is_generated) {
                continue;
            }
            uint32_t source = built->sources.first + position++;
            if (is_due || built->first_probes.items[position - 1] !=
                              program->model.sources.items[source].statements.first) {
                Buffer *text = arena_buffer(arena);
                probes_write(&program->model, source, bare, text);
                array_push(sources, (CompileSource){program_source_path(program, source, arena),
                                                    buffer_text(text), false});
                array_push(probed, source);
            }
        }
    }
}

/* Sets `again` if it failed in a way that fewer probes may mend. */
static bool try_probed(Program *program, uint32_t index, Map *bare, bool *again, Error *error) {
    BuiltSet *built = &program->sets[index];
    Arena arena = {0};
    CompileSources *sources = arena_array(&arena);
    Strings *class_path = arena_array(&arena);
    Compilation result = {0};
    Indices *probed = arena_array(&arena);
    probe_sources(program, index, bare, &arena, sources, probed);
    strings_extend(class_path, &built->class_path);
    array_push(class_path, program->worker_jar);
    CompileJob job = job_for(program, index, sources);
    job.class_path = program->is_updated ? job.class_path : class_path;
    job.wants_guarded = true;
    bool ok = sources->count == 0 || run_job(program, job, &result, error);
    uint32_t last_source = NONE;
    array_each(each, &result.errors) {
        if (each->source < probed->count && each->source != last_source) {
            last_source = each->source;
            *again |= remove_probes(program, probed->items[each->source],
                                    sources->items[each->source].text, each->offset, bare);
        }
    }
    if (ok && compilation_succeeded(&result)) {
        ok = write_classes(built, &result, error);
    } else if (ok && !*again) {
        Text cause = result.errors.count > 0 ? result.errors.items[0].message : result.crash;
        ok = error_fail(error, "Report this as a bug of deeprepair.",
                        "the sources do not compile with coverage probes: %.*s", TEXT_ARG(cause));
    }
    compilation_free(&result);
    arena_free(&arena);
    return ok;
}

bool set_build_probed(Program *program, uint32_t index, Error *error) {
    progress_report(program->progress, MESSAGE_STATUS, PHASE_LOAD, "adding coverage probes to %s",
                    program->project->sets.items[index].name);
    Map bare = {0};
    bool ok = true;
    for (bool again = true; ok && again;) {
        again = false;
        ok = try_probed(program, index, &bare, &again, error);
    }
    BuiltSet *built = &program->sets[index];
    built->first_probes.count = 0;
    range_each(source, built->sources) {
        array_push(&built->first_probes, program->model.sources.items[source].statements.first);
    }
    map_free(&bare);
    return ok;
}
