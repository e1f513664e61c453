#include "java/compiling/program.h"

#include "base/file.h"
#include "java/compiling/build_record.h"
#include "java/compiling/jdk_access.h"
#include "java/compiling/processors.h"
#include "java/compiling/set_build.h"
#include "java/syntax/lexer.h"
#include "project/installation.h"
#include "project/sources/compile_target.h"

enum { DEEPEST_NESTING = 1000 };

static bool lay_out_set(Program *program, uint32_t index, Error *error) {
    const SourceSet *set = &program->project->sets.items[index];
    BuiltSet *built = &program->sets[index];
    built->plain = arena_format(&program->arena, "%s/plain/%u", program->classes, index);
    built->probed = arena_format(&program->arena, "%s/probed/%u", program->classes, index);
    built->generated = arena_format(&program->arena, "%s/generated/%u", program->classes, index);
    const char *resources = processors_resources(program, index);
    if (resources) {
        array_push(&built->class_path, resources);
    }
    array_each(entry, &set->class_path) {
        array_push(&built->class_path,
                   entry->set == NONE ? entry->path : program->sets[entry->set].plain);
        /* Where a processor declares itself, and finds what those of earlier sets wrote. */
        if (set->runs_processors && entry->set != NONE) {
            array_push(&built->class_path, program->sets[entry->set].generated);
            strings_extend(&built->class_path, &program->project->sets.items[entry->set].resources);
        }
    }
    array_push(&built->patch_path, built->plain);
    strings_extend(&built->patch_path, &built->class_path);
    array_push(&built->patch_path, program->worker_jar);
    const SourceFile *deep =
        array_find(file, &set->files, lexer_nesting(file->text) > DEEPEST_NESTING);
    return !deep || error_fail(error, "Move the file out of the source folders, or simplify it.",
                               "%s nests brackets more than %d deep", deep->path, DEEPEST_NESTING);
}

/* --release takes the place of -source and -target. With no level, old code means the oldest. */
static void choose_options(Program *program, uint32_t index) {
    Strings *options = &program->sets[index].options;
    options->count = 0;
    strings_extend(options, &program->project->sets.items[index].compiler_options);
    if (program->has_old_library && !compile_target_names_library(options)) {
        uint32_t level = compile_target_take_level(options);
        level = level ? level : MAX(program->project->jdk.oldest_release, 8);
        compile_target_add_level(options, level, true, &program->arena);
    }
}

/* Forgets all that was built, and leaves its folders empty. */
static bool start_afresh(Program *program, Error *error) {
    model_free(&program->model);
    program->omissions.files.count = 0;
    program->is_updated = false;
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        BuiltSet *built = &program->sets[i];
        built->files.count = built->sources.count = built->class_names.count = 0;
        built->edited.count = built->first_probes.count = 0;
        built->is_outdated = false;
        buffer_truncate(&built->facts, 0);
        while (built->files.count < program->project->sets.items[i].files.count) {
            uint32_t next = built->files.count;
            array_push(&built->files, next);
        }
    }
    bool ok = file_remove(program->classes, error);
    for (uint32_t i = 0; ok && i < program->project->sets.count; i++) {
        const BuiltSet *built = &program->sets[i];
        ok = file_make_folders(built->plain, error) && file_make_folders(built->probed, error) &&
             file_make_folders(built->generated, error);
    }
    return ok;
}

static bool lay_out(Program *program, Error *error) {
    const Project *project = program->project;
    program->omissions.project = project;
    program->sets = arena_alloc(&program->arena, project->sets.count, sizeof(BuiltSet));
    program->set_count = project->sets.count;
    program->worker_jar = installation_file(&program->arena, "worker.jar", error);
    bool ok = program->worker_jar != NULL;
    for (uint32_t i = 0; ok && i < project->sets.count; i++) {
        ok = lay_out_set(program, i, error);
    }
    if (ok) {
        build_fingerprint(program);
        build_recall(program);
    }
    if (!ok || program->is_reused || program->is_updated) {
        return ok;
    }
    return start_afresh(program, error);
}

bool program_open(Program *program, const Project *project, const ProgramOptions *options,
                  Error *error) {
    *program = (Program){.project = project,
                         .work = options->work,
                         .classes = options->classes,
                         .progress = options->progress};
    program->compiler = compiler_new(project, options->work, options->classes, options->channels,
                                     options->progress);
    return lay_out(program, error);
}

/* Keeps what the options gave, and the compiler. */
static void forget(Program *program) {
    for (uint32_t i = 0; i < program->set_count; i++) {
        BuiltSet *built = &program->sets[i];
        array_free(&built->options);
        array_free(&built->class_path);
        array_free(&built->patch_path);
        array_free(&built->class_names);
        array_free(&built->files);
        array_free(&built->edited);
        array_free(&built->first_probes);
        buffer_free(&built->facts);
        buffer_free(&built->edited_facts);
    }
    leave_out_free(&program->omissions);
    model_free(&program->model);
    arena_free(&program->arena);
    *program = (Program){program->project, program->work, program->classes,
                         .progress = program->progress, .compiler = program->compiler};
}

bool program_reopen(Program *program, Error *error) {
    uint64_t setup = program->setup;
    forget(program);
    bool ok = lay_out(program, error);
    if (program->setup != setup) { /* it keeps the old jars open */
        compiler_restart(program->compiler);
    }
    return ok;
}

void program_close(Program *program) {
    forget(program);
    compiler_free(program->compiler);
    *program = (Program){0};
}

const char *program_source_path(const Program *program, uint32_t source, Arena *arena) {
    return project_absolute_path(program->project, program->model.sources.items[source].path,
                                 arena);
}

/* Main sources may need a set of tests, as a module of shared fixtures does. */
static bool is_needed_by_sources(const Project *project, uint32_t index) {
    bool needed = !project->sets.items[index].is_test;
    for (uint32_t later = index + 1; !needed && later < project->sets.count; later++) {
        const SourceSet *user = &project->sets.items[later];
        needed = !user->is_test && array_find(entry, &user->class_path, entry->set == index);
    }
    return needed;
}

static bool build_sources(Program *program, Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < program->project->sets.count; i++) {
        if (!program->is_reused && !program->is_updated) {
            choose_options(program, i);
        }
        ok = !is_needed_by_sources(program->project, i) || set_build_plain(program, i, error);
    }
    return ok;
}

static void report_old_library(const Program *program) {
    for (uint32_t i = 0; program->has_old_library && i < program->project->sets.count; i++) {
        const Strings *options = &program->sets[i].options;
        uint32_t release = strings_find(options, "--release");
        if (release != NONE) {
            progress_report(program->progress, MESSAGE_WARNING, PHASE_LOAD,
                            "the sources do not compile against JDK %u's class library, so they "
                            "are compiled with --release %s",
                            program->project->jdk.version, options->items[release + 1]);
            return;
        }
    }
}

/* If they do not compile by themselves, a whole build tells why, and what can be left out. */
static bool update_edited(Program *program, Error *error) {
    bool compiles = true;
    bool ok = true;
    for (uint32_t i = 0; ok && compiles && i < program->project->sets.count; i++) {
        ok = !program->sets[i].is_outdated || set_build_edited(program, i, &compiles, error);
    }
    if (!ok || compiles) {
        return ok;
    }
    program->has_old_library = false;
    return start_afresh(program, error);
}

bool program_build_sources(Program *program, Error *error) {
    if (program->is_updated && !update_edited(program, error)) {
        return false;
    }
    if (!build_sources(program, error)) {
        if (program->is_reused || program->omissions.files.count == 0) {
            return false;
        }
        Error second;
        program->has_old_library = true;
        if (!start_afresh(program, &second) || !build_sources(program, &second)) {
            return false;
        }
    }
    report_old_library(program);
    leave_out_report(&program->omissions, 0, program->progress);
    return true;
}

bool program_build_tests(Program *program, Error *error) {
    const Project *project = program->project;
    if (program->is_reused) {
        jdk_access_report(program);
        return true;
    }
    uint32_t reported = program->omissions.files.count;
    bool ok = true;
    for (uint32_t i = 0; ok && i < project->sets.count; i++) {
        ok = is_needed_by_sources(project, i) || set_build_plain(program, i, error);
    }
    for (uint32_t i = 0; ok && i < project->sets.count; i++) {
        bool has_probes = !project->sets.items[i].is_test && program->sets[i].files.count > 0;
        ok = !has_probes || set_build_probed(program, i, error);
    }
    if (ok) {
        jdk_access_report(program);
        leave_out_report(&program->omissions, reported, program->progress);
    }
    return ok && build_remember(program, error);
}
