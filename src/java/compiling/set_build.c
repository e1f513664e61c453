#include "java/compiling/set_build.h"

#include "base/file.h"
#include "java/compiling/facts.h"
#include "java/compiling/foreign_build.h"
#include "java/compiling/jdk_access.h"
#include "java/compiling/own_javac.h"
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
    built->sources.first = model->sources.count;
    array_each(each, &built->files) {
        const SourceFile *file = &set->files.items[*each];
        if (!is_modelled(set, file)) {
            continue;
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
    return built->sources.count == 0 ||
           facts_read(model, built->sources.first, buffer_text(&built->facts)) ||
           error_fail(error, "Try another JDK with --jdk, and report this as a bug of deeprepair.",
                      "javac's facts about %s do not fit its sources", set->name);
}

static CompileJob job_for(const Program *program, uint32_t index, const CompileSources *sources) {
    return (CompileJob){.options = &program->sets[index].options,
                        .class_path = &program->sets[index].class_path,
                        .folder = program->sets[index].generated,
                        .resources = processors_resources(program, index),
                        .wants_generated = true,
                        .sources = sources->items,
                        .source_count = sources->count,
                        .wants_messages = true,
                        .seconds = BUILD_SECONDS};
}

/* As in a clean build, a processor does not find what it wrote the last time. */
static bool run_job(const Program *program, const CompileJob *job, Compilation *result,
                    Error *error) {
    return file_renew_folder(job->folder, error) &&
           compiler_run(program->compiler, 0, job, result, error);
}

static bool compile_as_written(Program *program, uint32_t index, Compilation *compilation,
                               Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    CompileSources sources = {0};
    array_each(each, &program->sets[index].files) {
        const SourceFile *file = &set->files.items[*each];
        array_push(&sources, (CompileSource){file->path, file->text, is_modelled(set, file)});
    }
    CompileJob job = job_for(program, index, &sources);
    job.wants_plain = true;
    job.wants_guarded = set->is_test;
    bool ok = run_job(program, &job, compilation, error);
    array_free(&sources);
    return ok;
}

static bool build_java(Program *program, uint32_t index, Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    BuiltSet *built = &program->sets[index];
    built->class_names.count = 0;
    if (built->files.count == 0) {
        return true;
    }
    progress_report(program->progress, MESSAGE_STATUS, PHASE_LOAD, "compiling %s: %u files",
                    set->name, built->files.count);
    Compilation compilation = {0};
    bool ok = compile_as_written(program, index, &compilation, error);
    const char *own =
        ok && !compilation_succeeded(&compilation) ? own_javac_compile_tests(program, index) : NULL;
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

bool set_build_plain(Program *program, uint32_t index, Error *error) {
    const char *foreign = program->project->sets.items[index].foreign_classes;
    return (program->is_reused || (build_java(program, index, error) &&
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

/* The model's sources come first, in order. */
static void probe_sources(const Program *program, uint32_t index, const Map *bare, Arena *arena,
                          CompileSources *sources) {
    const SourceSet *set = &program->project->sets.items[index];
    const BuiltSet *built = &program->sets[index];
    Buffer text = {0};
    for (uint32_t i = 0; i < built->sources.count; i++) {
        uint32_t source = built->sources.first + i;
        buffer_truncate(&text, 0);
        probes_write(&program->model, source, bare, (Patch){0}, &text);
        array_push(sources, (CompileSource){program_source_path(program, source, arena),
                                            arena_text(arena, buffer_text(&text)), false});
    }
    buffer_free(&text);
    array_each(each, &built->files) {
        const SourceFile *file = &set->files.items[*each];
        if (!is_modelled(set, file)) {
            array_push(sources, (CompileSource){file->path, file->text, false});
        }
    }
}

/* Sets `again` if it failed in a way that fewer probes may mend. */
static bool try_probed(Program *program, uint32_t index, Map *bare, bool *again, Error *error) {
    BuiltSet *built = &program->sets[index];
    Arena arena = {0};
    CompileSources sources = {0};
    Strings class_path = {0};
    Compilation result = {0};
    probe_sources(program, index, bare, &arena, &sources);
    strings_extend(&class_path, &built->class_path);
    array_push(&class_path, program->worker_jar);
    CompileJob job = job_for(program, index, &sources);
    job.class_path = &class_path;
    job.wants_guarded = true;
    bool ok = run_job(program, &job, &result, error);
    uint32_t last_source = NONE;
    array_each(each, &result.errors) {
        if (each->source < MIN(built->sources.count, sources.count) &&
            each->source != last_source) {
            last_source = each->source;
            *again |= remove_probes(program, built->sources.first + each->source,
                                    sources.items[each->source].text, each->offset, bare);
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
    array_free(&class_path);
    array_free(&sources);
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
    map_free(&bare);
    return ok;
}
