#include "java/program.h"

#include <string.h>

#include "base/file.h"
#include "java/build_record.h"
#include "java/facts.h"
#include "java/lexer.h"
#include "java/probes.h"
#include "project/installation.h"

enum { DEEPEST_NESTING = 1000, BUILD_SECONDS = 3600 };

typedef Array(CompileSource) CompileSources;

static bool lay_out_set(Program *program, uint32_t index, Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    BuiltSet *built = &program->sets[index];
    built->plain = arena_format(&program->arena, "%s/plain/%u", program->classes, index);
    built->probed = arena_format(&program->arena, "%s/probed/%u", program->classes, index);
    built->generated = arena_format(&program->arena, "%s/generated/%u", program->classes, index);
    array_each(entry, &set->class_path) {
        array_push(&built->class_path,
                   entry->set == NONE ? entry->path : program->sets[entry->set].plain);
    }
    array_push(&built->patch_path, built->plain);
    strings_extend(&built->patch_path, &built->class_path);
    array_push(&built->patch_path, program->worker_jar);
    for (uint32_t i = 0; i < set->files.count; i++) {
        const SourceFile *file = &set->files.items[i];
        if (lexer_nesting(file->text) > DEEPEST_NESTING) {
            return error_fail(error, "Move the file out of the source folders, or simplify it.",
                              "%s nests brackets more than %d deep", file->path, DEEPEST_NESTING);
        }
    }
    return true;
}

/* --release takes the place of -source and -target. With no level, old code means the oldest. */
static void choose_options(Program *program, uint32_t index) {
    const Strings *given = &program->project->sets.items[index].compiler_options;
    Strings *options = &program->sets[index].options;
    const char *level =
        arena_format(&program->arena, "%u", MAX(program->project->jdk.oldest_release, 8));
    options->count = 0;
    for (uint32_t i = 0; i < given->count; i++) {
        Text word = text_of(given->items[i]);
        if (program->has_old_library && i + 1 < given->count &&
            (text_is(word, "-source") || text_is(word, "-target") || text_is(word, "--release"))) {
            level = given->items[++i];
        } else {
            array_push(options, given->items[i]);
        }
    }
    if (program->has_old_library) {
        array_push(options, "--release");
        array_push(options, level);
    }
}

/* Forgets all that was built. */
static void start_afresh(Program *program) {
    model_free(&program->model);
    program->omissions.files.count = 0;
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        BuiltSet *built = &program->sets[i];
        built->files.count = built->sources.count = 0;
        buffer_truncate(&built->facts, 0);
        while (built->files.count < program->project->sets.items[i].files.count) {
            uint32_t next = built->files.count;
            array_push(&built->files, next);
        }
    }
}

static bool clear_classes(const Program *program, Error *error) {
    bool ok = file_remove(program->classes, error);
    for (uint32_t i = 0; ok && i < program->project->sets.count; i++) {
        const BuiltSet *built = &program->sets[i];
        ok = file_make_folders(built->plain, error) && file_make_folders(built->probed, error) &&
             file_make_folders(built->generated, error);
    }
    return ok;
}

bool program_open(Program *program, const Project *project, const ProgramOptions *options,
                  Error *error) {
    *program = (Program){.project = project,
                         .work = options->work,
                         .classes = options->classes,
                         .progress = options->progress};
    program->omissions.project = project;
    program->sets = arena_alloc(&program->arena, project->sets.count, sizeof(BuiltSet));
    program->compiler =
        compiler_new(project, options->work, options->classes, options->lanes, options->progress);
    program->worker_jar = installation_file(&program->arena, "worker.jar", error);
    bool ok = program->worker_jar != NULL;
    for (uint32_t i = 0; ok && i < project->sets.count; i++) {
        ok = lay_out_set(program, i, error);
    }
    if (ok) {
        start_afresh(program);
        program->fingerprint = build_fingerprint(program);
        program->is_reused = build_recall(program);
    }
    return ok && (program->is_reused || clear_classes(program, error));
}

void program_close(Program *program) {
    for (uint32_t i = 0; program->sets && i < program->project->sets.count; i++) {
        array_free(&program->sets[i].options);
        array_free(&program->sets[i].class_path);
        array_free(&program->sets[i].patch_path);
        array_free(&program->sets[i].class_names);
        array_free(&program->sets[i].files);
        buffer_free(&program->sets[i].facts);
    }
    compiler_free(program->compiler);
    leave_out_free(&program->omissions);
    model_free(&program->model);
    arena_free(&program->arena);
    *program = (Program){0};
}

const char *program_source_path(const Program *program, uint32_t source, Arena *arena) {
    return path_join(arena, program->project->root, program->model.sources.items[source].path);
}

static bool is_modelled(const SourceSet *set, const SourceFile *file) {
    return !set->is_test && !file->is_generated;
}

static bool write_class(const char *folder, Text name, Text bytes, Error *error) {
    Buffer path = {0};
    buffer_format(&path, "%s/", folder);
    for (size_t i = 0; i < name.size; i++) {
        buffer_add_char(&path, (char)(name.data[i] == '.' ? '/' : name.data[i]));
    }
    buffer_add_string(&path, ".class");
    bool ok = bytes.size == 0 || file_write(path.data, bytes, error);
    buffer_free(&path);
    return ok;
}

static bool write_classes(Program *program, BuiltSet *built, const Compilation *compilation,
                          Error *error) {
    built->class_names.count = 0;
    array_each(file, &compilation->classes) {
        array_push(&built->class_names, arena_string(&program->arena, file->name));
        if (!write_class(built->plain, file->name, file->plain, error) ||
            !write_class(built->probed, file->name, file->guarded, error)) {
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
        const char *below = path_below(file->path, program->project->root);
        Source source = {.path = below ? below : file->path,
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
                        .sources = sources->items,
                        .source_count = sources->count,
                        .wants_messages = true,
                        .seconds = BUILD_SECONDS};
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
    bool ok = compiler_run(program->compiler, 0, &job, compilation, error);
    array_free(&sources);
    return ok;
}

static bool build_set(Program *program, uint32_t index, Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    BuiltSet *built = &program->sets[index];
    if (built->files.count == 0 || program->is_reused) {
        return add_to_model(program, index, error);
    }
    progress_tell(program->progress, NEWS_STATUS, PHASE_LOAD, "compiling %s: %u files", set->name,
                  built->files.count);
    Compilation compilation = {0};
    bool ok = compile_as_written(program, index, &compilation, error);
    while (ok && !compilation_succeeded(&compilation)) {
        ok = leave_out_broken(&program->omissions, set, &compilation, &built->files, error) &&
             compile_as_written(program, index, &compilation, error);
    }
    buffer_add(&built->facts, ok ? compilation.facts : text_of(""));
    ok = ok && write_classes(program, built, &compilation, error) &&
         add_to_model(program, index, error);
    compilation_free(&compilation);
    return ok;
}

/* Main sources may need a set of tests, as a module of shared fixtures does. */
static bool is_needed_by_sources(const Project *project, uint32_t index) {
    bool needed = !project->sets.items[index].is_test;
    for (uint32_t later = index + 1; !needed && later < project->sets.count; later++) {
        array_each(entry, &project->sets.items[later].class_path) {
            needed |= entry->set == index && !project->sets.items[later].is_test;
        }
    }
    return needed;
}

static bool build_sources(Program *program, Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < program->project->sets.count; i++) {
        choose_options(program, i);
        ok = !is_needed_by_sources(program->project, i) || build_set(program, i, error);
    }
    return ok;
}

bool program_build_sources(Program *program, Error *error) {
    if (!build_sources(program, error)) {
        if (program->is_reused || program->omissions.files.count == 0) {
            return false;
        }
        Error second;
        program->has_old_library = true;
        start_afresh(program);
        if (!clear_classes(program, &second) || !build_sources(program, &second)) {
            return false;
        }
    }
    if (program->has_old_library) {
        progress_tell(program->progress, NEWS_WARNING, PHASE_LOAD,
                      "the sources do not compile against JDK %u's class library, so they are "
                      "compiled with --release %s",
                      program->project->jdk.version, *array_last(&program->sets[0].options));
    }
    leave_out_report(&program->omissions, 0, program->progress);
    return true;
}

/* Probes can push a method past the class file's limits. Takes them from the member on the error's
 * line, or else from its whole file; false if there were none to take. */
static bool make_bare(Program *program, uint32_t source, Text probed, uint32_t offset, Map *bare) {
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
        progress_tell(program->progress, NEWS_WARNING, PHASE_LOAD,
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
    bool ok = compiler_run(program->compiler, 0, &job, &result, error);
    uint32_t last_source = NONE;
    array_each(each, &result.errors) {
        if (each->source < MIN(built->sources.count, sources.count) &&
            each->source != last_source) {
            last_source = each->source;
            *again |= make_bare(program, built->sources.first + each->source,
                                sources.items[each->source].text, each->offset, bare);
        }
    }
    if (ok && compilation_succeeded(&result)) {
        ok = write_classes(program, built, &result, error);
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

static bool build_probed(Program *program, uint32_t index, Error *error) {
    progress_tell(program->progress, NEWS_STATUS, PHASE_LOAD, "adding coverage probes to %s",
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

bool program_build_tests(Program *program, Error *error) {
    const Project *project = program->project;
    if (program->is_reused) {
        return true;
    }
    uint32_t reported = program->omissions.files.count;
    bool ok = true;
    for (uint32_t i = 0; ok && i < project->sets.count; i++) {
        ok = is_needed_by_sources(project, i) || build_set(program, i, error);
    }
    for (uint32_t i = 0; ok && i < project->sets.count; i++) {
        bool has_probes = !project->sets.items[i].is_test && program->sets[i].files.count > 0;
        ok = !has_probes || build_probed(program, i, error);
    }
    if (ok) {
        leave_out_report(&program->omissions, reported, program->progress);
    }
    return ok && build_remember(program, error);
}
