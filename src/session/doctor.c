#include "session/doctor.h"

#include "base/confinement/landlock.h"
#include "base/file.h"
#include "learn/kernels/kernels.h"
#include "project/installation.h"
#include "project/jdk_choice.h"

const char *const HEALTH_NAMES[HEALTHS] = {"ok", "warning", "missing"};

static void note(Diagnosis *diagnosis, const char *name, Health health, const char *detail,
                 const char *hint) {
    array_push(&diagnosis->checks,
               (Check){name, health, arena_string(&diagnosis->arena, text_of(detail)),
                       arena_string(&diagnosis->arena, text_of(hint))});
    diagnosis->is_ready &= health != HEALTH_MISSING;
}

static void note_result(Diagnosis *diagnosis, const char *name, const char *found,
                        const Error *error) {
    note(diagnosis, name, found ? HEALTH_OK : HEALTH_MISSING, found ? found : error->message,
         found ? "" : error->hint);
}

static void check_machine(Diagnosis *diagnosis, const SessionOptions *options) {
    Arena *arena = &diagnosis->arena;
    Error error;
    const char *worker = installation_file(arena, "worker.jar", &error);
    note_result(diagnosis, "deeprepair",
                worker && installation_file(arena, "asm.jar", &error)
                    ? arena_format(arena, DEEPREPAIR_VERSION ", with its worker in %s",
                                   path_parent(arena, worker))
                    : NULL,
                &error);
    Project project = {0};
    note_result(diagnosis, "jdk",
                jdk_choose(&project, &options->project, &error)
                    ? arena_format(arena, "%u, in %s", project.jdk.version, project.jdk.home)
                    : NULL,
                &error);
    project_close(&project);
    note(diagnosis, "processor", HEALTH_OK,
         arena_format(arena, "jobs: %u; vector code: %s", options->jobs, kernels_best()->name), "");
    if (!workspace_options_check(&options->workspaces, &error)) {
        note_result(diagnosis, "confinement", NULL, &error);
    } else if (options->workspaces.is_unconfined) {
        note(diagnosis, "confinement", HEALTH_WARNING, "waived by --unconfined", "");
    } else {
        note(diagnosis, "confinement", HEALTH_OK,
             landlock_is_available() ? "by seccomp and Landlock" : "by seccomp", "");
    }
}

static void add_words(const char *lead, const Strings *words, Buffer *out) {
    array_each(word, words) {
        buffer_format(out, "%s%s", word == words->items ? lead : " ", *word);
    }
}

static void describe_set(Diagnosis *diagnosis, const SourceSet *set) {
    Strings *encodings = arena_array(&diagnosis->arena);
    array_each(file, &set->files) {
        strings_add_new(encodings, file->encoding);
    }
    uint32_t libraries = 0;
    array_each(entry, &set->class_path) {
        libraries += entry->path != NULL;
    }
    Buffer *detail = arena_buffer(&diagnosis->arena);
    buffer_format(detail, "%s; files: %u", set->name, set->files.count);
    add_words(" in ", encodings, detail);
    buffer_format(detail, "; libraries: %u", libraries);
    add_words("; javac ", &set->compiler_options, detail);
    note(diagnosis, "sources", HEALTH_OK, detail->data, "");
}

static void describe_suite(Diagnosis *diagnosis, const Project *project, const Suite *suite) {
    static const char *const frameworks[] = {"JUnit 3", "JUnit 4", "JUnit 5", "TestNG"};
    Buffer *detail = arena_buffer(&diagnosis->arena);
    buffer_add_string(detail, project->sets.items[suite->set].name);
    const char *lead = "; ";
    for (uint32_t i = 0; i < COUNT_OF(frameworks); i++) {
        if (suite->frameworks >> i & 1) {
            buffer_format(detail, "%s%s", lead, frameworks[i]);
            lead = ", ";
        }
    }
    if (!text_is(text_of(suite->runtime.home), project->jdk.home)) {
        buffer_format(detail, "; on Java %u in %s", suite->runtime.version, suite->runtime.home);
    }
    add_words("; java ", &suite->jvm_arguments, detail);
    bool has_framework = suite->frameworks != 0;
    buffer_add_string(detail, has_framework ? "" : "; no test framework");
    note(diagnosis, "suite", has_framework ? HEALTH_OK : HEALTH_MISSING, detail->data,
         has_framework ? "" : "Write the tests for JUnit or TestNG, or add it with --classpath.");
}

static void check_project(Diagnosis *diagnosis, const SessionOptions *options) {
    Session session;
    Error error;
    bool compiles =
        session_open(&session, options, &error) && program_build_tests(&session.program, &error);
    const Project *project = &session.project;
    bool is_known = project->suites.count > 0 && session.program.project;
    note_result(diagnosis, "project",
                is_known
                    ? arena_format(&diagnosis->arena, "%s, in %s", project->kind, project->root)
                    : NULL,
                &error);
    if (is_known) {
        array_each(set, &project->sets) {
            describe_set(diagnosis, set);
        }
        array_each(suite, &project->suites) {
            describe_suite(diagnosis, project, suite);
        }
        note_result(diagnosis, "compiler", compiles ? "the sources and tests compile" : NULL,
                    &error);
    }
    array_each(warning, &session.warnings) {
        note(diagnosis, "project", HEALTH_WARNING, *warning, "");
    }
    session_close(&session);
}

Diagnosis doctor_run(const SessionOptions *options) {
    Diagnosis diagnosis = {.is_ready = true};
    check_machine(&diagnosis, options);
    if (diagnosis.is_ready) {
        check_project(&diagnosis, options);
    }
    return diagnosis;
}

void diagnosis_free(Diagnosis *diagnosis) {
    array_free(&diagnosis->checks);
    arena_free(&diagnosis->arena);
}
